"""Where a formula comes from, and how far that can be trusted."""

from dataclasses import dataclass
from enum import Enum

from kuicalc.core.text import Text


class Basis(Enum):
    SOURCE = "source"
    SECONDARY = "secondary"
    UNCONFIRMED = "unconfirmed"
    ASSUMED = "assumed"

    @property
    def label(self) -> Text:
        return _BASIS_WORDS[self][0]

    @property
    def meaning(self) -> Text:
        return _BASIS_WORDS[self][1]


_BASIS_WORDS = {
    Basis.SOURCE: (
        Text("原典", "source"),
        Text(
            "原典に記載があり、その数値を再計算して照合したもの",
            "In a source, and recomputed against its figures",
        ),
    ),
    Basis.SECONDARY: (
        Text("二次資料", "secondary"),
        Text(
            "メーカー資料や他のプログラムと一致するが、原文は確認していないもの",
            "Agrees with makers' data or other programs; the original text was not seen",
        ),
    ),
    Basis.UNCONFIRMED: (
        Text("未確認", "unconfirmed"),
        Text(
            "慣用の方法で、文献との照合をしていないもの",
            "Common practice that was not checked against a document",
        ),
    ),
    Basis.ASSUMED: (
        Text("仮定", "assumed"),
        Text("本プログラム独自のモデル化", "This program's own modelling choice"),
    ),
}


@dataclass(frozen=True)
class Citation:
    """A work, by a short name and a full description, and optionally a place in it.

    Geometry and statics have no `basis`, as there is nothing in them to trust or doubt.
    """

    name: Text
    work: Text
    basis: Basis | None
    place: str = ""

    def at(self, place: str) -> "Citation":
        return Citation(self.name, self.work, self.basis, place)

    def taken_as(self, basis: Basis) -> "Citation":
        """The same subject, for a part that the work itself does not vouch for."""
        return Citation(self.name, self.work, basis)

    @property
    def reference(self) -> Text:
        """What stands beside a formula."""
        if self.basis is None:
            return Text("", "")
        return self.name + f" {self.place}" if self.place else self.name

    @property
    def label(self) -> Text:
        """The reference with its basis, for where no design basis states that."""
        return self.reference.aside(self.basis.label) if self.basis else self.name
