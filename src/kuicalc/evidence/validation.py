"""Recompute every published table."""

from kuicalc.evidence import published_bending, published_foundation, published_pile, published_push_in
from kuicalc.evidence.figures import Figure, Study

STUDIES = (
    *published_push_in.STUDIES,
    *published_bending.STUDIES,
    *published_pile.STUDIES,
    *published_foundation.STUDIES,
)


def validate() -> dict[Study, list[Figure]]:
    return {study: list(study.figures()) for study in STUDIES}


def all_accounted_for(results: dict[Study, list[Figure]]) -> bool:
    return all(figure.status != "disagrees" for figures in results.values() for figure in figures)
