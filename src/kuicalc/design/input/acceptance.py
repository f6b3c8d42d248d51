"""The engineer's written judgement on a check that has no result."""

from collections.abc import Collection
from dataclasses import dataclass

from kuicalc.core.text import Text, listed, values_of


@dataclass(frozen=True)
class Acceptance:
    """A reason, and the supports and cases that it is limited to. With none listed, it holds for all."""

    reason: str
    supports: tuple[str, ...] = ()
    cases: tuple[str, ...] = ()

    def covers(self, support: str | None, cases: Collection[str]) -> bool:
        """Whether it holds for a doubt about this support in these cases. One that names none is about them all."""
        return (not self.supports or support in self.supports) and (
            not self.cases or (bool(cases) and set(cases) <= set(self.cases))
        )


def cases_concerned(case: str | None, reason: Text | None) -> tuple[str, ...]:
    """The cases that a finding is about. A doubt about the whole building names them in its reason."""
    values = values_of(reason) if reason and not case else {}
    return (one,) if (one := case or values.get("case")) else tuple(values.get("cases", ()))


def limits_in_words(supports: Collection[str], cases: Collection[str]) -> Text | None:
    """What an acceptance is limited to, if anything."""
    parts = [
        Text(f"{ja} ", f"{en}{'s' * (len(names) > 1)} ") + listed(names)
        for names, ja, en in ((supports, "支点", "at support"), (cases, "ケース", "in case"))
        if names
    ]
    if not parts:
        return None
    return Text(
        " の".join(part.ja for part in parts) + " に限る", "only " + " ".join(part.en for part in parts)
    )
