"""An object that stands for a batch of like calculations, and keeps what it has looked up when the batch is split."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, Self

from kuicalc.core.formula.batch import Split, indices, taken


@dataclass(frozen=True, kw_only=True)
class Lanes:
    """A batch of `size` lanes. Its fields and cached properties may differ by lane: see `core/formula/batch.py`.

    The properties named in `_COPIES` hold other batches that were made from this one, so a copy makes its own.
    """

    _COPIES: ClassVar[tuple[str, ...]] = ("_parts",)
    size: int = 1

    def _copy(self, *stale: str, **changes: Any) -> Self:
        """The same lanes with other fields, and all that was looked up but the `stale`."""
        copy, left_out = object.__new__(type(self)), (*self._COPIES, *stale)
        vars(copy).update(
            {name: value for name, value in vars(self).items() if name not in left_out}, **changes
        )
        return copy

    def parts(self, split: Split) -> list[Self]:
        """The parts of the batch. Most work splits it in the same few ways, and shares the parts."""
        key = None if split.labels is None else split.labels.tobytes()
        if key not in self._parts:
            own = [(name, value) for name, value in vars(self).items() if name not in self._COPIES]
            parts = []
            for lanes in split.parts(self.size):
                parts.append(part := object.__new__(type(self)))
                vars(part).update(
                    {name: taken(value, indices(lanes)) for name, value in own}, size=len(lanes)
                )
            self._parts[key] = parts
        return self._parts[key]

    @cached_property
    def _parts(self) -> dict[bytes | None, list[Self]]:
        return {}
