"""Size a project without worker processes, and check what is proposed afresh."""

import kuicalc
from kuicalc.api import sizing as api
from kuicalc.api.source import opened
from kuicalc.design.sizing.search import size
from kuicalc.files.project.presets import pile_presets

DIMENSIONS = ("head-details", "body-details", "joint-anchorage", "pile-spacing")


class Sized:
    """A project sized in this process: its JSON, the project that is proposed, and a fresh check of that."""

    def __init__(self, path, **options):
        source = api.with_options(opened(path, to_size=True), options)
        self.sizing = size(source.project, presets=pile_presets(), is_bare=source.source.is_bare)
        self.result = api.result_of(source, self.sizing, "en")
        self.record = self.result.to_dict()
        self.project = self.result.to_project()
        self.piles, self.rows = self.project["piles"], self.project["loads"]
        self.check = kuicalc.check(self.project, language="en")

    @property
    def worst(self):
        return max(row.ratio for row in self.check.checks if row.check not in DIMENSIONS and row.ratio)

    def lengths(self, pile="P1"):
        return [segment["length_m"] for segment in self.piles[pile]["segments"]]

    def require_custom(self):
        assert self.check.verdict == "ok", self.record["blocked_by"]
        assert self.worst <= self.record["target_ratio"]
        assert set(self.check.warnings) <= set(self.record["warnings"])
        assert not [text for text in self.record["warnings"] if "customary" in text or "usual" in text]


def layered(draft, depth):
    """Soft clay down to a depth, over hard gravel."""
    draft.boring["layers"] = [
        {"bottom_m": depth, "soil": "clay", "n": 4, "qu_kpa": 60},
        {"bottom_m": depth + 20, "soil": "gravel", "n": 55},
    ]
