"""Cases that stand on other cases, and so carry their loads too."""

from collections.abc import Mapping

from kuicalc.design.input.project import Case


class _OnAShearedBase(Case):
    """A case that has its base's shear, whether or not it has one of its own."""

    @property
    def is_lateral(self) -> bool:
        return True


def with_bases(cases: Mapping[str, Case], name: str) -> list[str]:
    """A case's name, then its base's, then that one's base's."""
    names = [name]
    while base := cases[names[-1]].base:
        names.append(base)
    return names


def as_loaded(cases: Mapping[str, Case]) -> dict[str, Case]:
    """The cases, with each that inherits a shear made lateral. Snow beside earth pressure is still no earthquake."""
    return {
        name: _OnAShearedBase.model_construct(case.model_fields_set, **dict(case, cause=case.origin))
        if not case.is_lateral and any(cases[one].has_shear for one in with_bases(cases, name))
        else case
        for name, case in cases.items()
    }
