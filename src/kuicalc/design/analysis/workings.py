"""Working that many supports and cases share, each piece done once."""

from collections.abc import Callable, Hashable
from functools import partial, wraps
from typing import Concatenate, ParamSpec, TypeVar, cast

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Sheet
from kuicalc.core.formula.batch import Split, as_key, by_lane
from kuicalc.core.formula.sheet import Note
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.facts import UNDER_WAY, Piece, Watched
from kuicalc.design.analysis.memory import Ledger, Memory
from kuicalc.design.model.project import USUAL_ACCELERATION, Project
from kuicalc.mechanics.axial import resistance, rules
from kuicalc.mechanics.catalog import bars, steel
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.ground import liquefaction
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.head import push_in
from kuicalc.mechanics.head.joint import Joint

P = ParamSpec("P")
T = TypeVar("T")


def once(function: Callable[Concatenate["Workings", P], T]) -> Callable[Concatenate["Workings", P], T]:
    """Keep a result, or the reason that there is none, for as long as all that it read of the project is unchanged.

    The function may read the project only through its `Workings`. Its result must hold no `Workings` and no `Support`.
    """

    @wraps(function)
    def remembered(workings: "Workings", /, *arguments: P.args, **keywords: P.kwargs) -> T:
        key: Hashable = (function, arguments, *keywords.items())
        ledger = workings.ledger
        try:
            piece = ledger.pieces.get(key)
        except Split:  # the arguments are a batch
            piece = ledger.pieces.get(key := as_key(key))
        piece = (
            piece
            or ledger.recalled(key)
            or ledger.worked(key, lambda: function(workings, *arguments, **keywords))
        )
        if caller := UNDER_WAY.get():
            caller.rest_on(piece)
        if isinstance(result := piece.result, CalculationError | Split):
            raise result.again()
        return cast(T, result)

    return remembered


def once_for_each(
    workings: "Workings", function: Callable[..., T], arguments: tuple[Hashable, ...], values: list[float]
) -> list[T | CalculationError]:
    """`function(workings, *arguments, value)` for each value, kept as by `once`. The new ones are one batch."""
    ledger, found = workings.ledger, dict[float, T | CalculationError]()
    pieces = {
        value: ledger.pieces.get(key := (function, arguments, value)) or ledger.recalled(key)
        for value in values
    }
    if missing := [value for value, piece in pieces.items() if piece is None]:

        def work() -> None:
            found.update(zip(missing, by_lane(partial(function, workings, *arguments), missing), strict=True))

        batch = ledger.worked(object(), work)
        pieces |= {
            value: ledger.derived((function, arguments, value), batch, found[value]) for value in missing
        }
    kept = [cast(Piece, pieces[value]) for value in values]
    if caller := UNDER_WAY.get():
        for piece in kept:
            caller.rest_on(piece)
    return [cast(T, piece.result) for piece in kept]


class Workings:
    """One project's working. Piles and borings go by name. A shared sheet is branched before it is written on."""

    def __init__(self, project: Project, memory: "Memory | Workings | None" = None) -> None:
        """Begin a project's workings, with the `memory` of other projects' or that of their workings."""
        if isinstance(memory, Workings):
            memory = memory.ledger.memory
        self.ledger: Ledger = Ledger(project, Memory() if memory is None else memory)
        self.coefficients = self.ledger.coefficients
        self._project, self._watched = project, cast(Project, Watched(project, self.ledger.note))

    @property
    def project(self) -> Project:
        """The project. Within a function that is done `once`, it notes what is read of it."""
        return self._project if UNDER_WAY.get() is None else self._watched

    def sheet(self) -> Sheet:
        return Sheet(self.coefficients)

    @once
    def ground(self, boring: str, case: str) -> Ground:
        return self.shaken_ground(boring, *self._shaking_of(case))

    @property
    def shaking(self) -> dict[str, tuple[float, bool]]:
        """By case: the acceleration at which liquefaction is judged, and whether the case itself shakes the ground."""
        return {case: self._shaking_of(case) for case in self.project.cases}

    @once
    def _shaking_of(self, case: str) -> tuple[float, bool]:
        """A case that does not shake the ground is judged by the strongest short-term earthquake."""
        cases = self.project.cases
        if own := cases[case].acceleration_m_s2(self.coefficients):
            return own, True
        short = [one.acceleration_m_s2(self.coefficients) for one in cases.values() if one.term == "short"]
        return max(filter(None, short), default=0.0) or self.coefficients[USUAL_ACCELERATION["short"]], False

    @once
    def liquefaction_at(self, boring: str, acceleration_m_s2: float) -> liquefaction.Liquefaction:
        return liquefaction.assess(self.sheet(), self.project.borings[boring], acceleration_m_s2)

    @once
    def shaken_ground(self, boring: str, acceleration_m_s2: float, is_shaken: bool) -> Ground:
        return Ground(
            self.project.borings[boring], self.liquefaction_at(boring, acceleration_m_s2), is_shaken
        )

    @once
    def bearing(self, pile: str, ground: Ground, term: Term) -> resistance.Resistance:
        piece = self.project.piles[pile]
        return rules.bearing(self.sheet(), piece, ground, term, piece.rules)

    @once
    def uplift(self, pile: str, ground: Ground, term: Term) -> resistance.Resistance:
        piece = self.project.piles[pile]
        return rules.uplift(self.sheet(), piece, ground, term, piece.rules)

    @once
    def section(self, pile: str, index: int) -> Sheet:
        sheet, piece = self.sheet(), self.project.piles[pile]
        piece.segments[index].enter_section(sheet, piece.corrosion_mm)
        return sheet

    def axial_stiffness_kn(self, pile: str) -> list[float]:
        """EA of each segment."""
        sections = (self.section(pile, index) for index in range(len(self.project.piles[pile].segments)))
        return [section["E"] * section["A"] / 1e3 for section in sections]

    @once
    def head_bearing(self, pile: str, spacing_mm: float) -> Sheet:
        """The head's bearing capacities. `spacing_mm` is zero for a pile that has its cap to itself."""
        sheet, piece = self.sheet(), self.project.piles[pile]
        head, top = piece.head, piece.segments[0]
        if 0 < spacing_mm < head.cap_width_mm:
            head = head.model_copy(update={"cap_width_mm": spacing_mm})
            sheet.estimate(
                Text(
                    "隣の杭と受圧面が重ならないよう、群杭ではパイルキャップの幅を杭間隔に制限した。",
                    "In a group the cap's width is limited to the pile spacing, so that no concrete is counted twice.",
                )
            )
        push_in.bearing_capacities(sheet, head, top.diameter_mm, top.wall, bool(top.bare_pipe))
        if top.has_concrete_wall:
            sheet.warn(
                Message(
                    "push-in-on-concrete",
                    "押込み耐力式は鋼管杭の実験に基づくものです。コンクリート杭では肉厚部の支圧に準用しています。",
                    "The push-in formulas rest on tests of steel pipes. Here they are applied to a concrete pile's wall.",
                )
            )
        return sheet

    @once
    def joint(self, pile: str) -> Joint:
        piece = self.project.piles[pile]
        head, modulus = piece.joint_head, self.coefficients[steel.MODULUS]
        assert head.bar_grade is not None  # the model requires a grade with bars
        return Joint(
            self.sheet(),
            piece.segments[0].diameter_mm,
            head.rings,
            head.fc_mpa,
            bars.yield_mpa(head.bar_grade),
            modulus,
        )

    @once
    def joint_at(self, pile: str, axial_kn: float) -> Sheet:
        sheet = self.joint(pile).at(axial_kn)
        if self.project.piles[
            pile
        ].is_cast_in_place:  # only the strength is used, and the warnings are on the spring
            sheet.steps = [step for step in sheet.steps if not isinstance(step, Note)]
        return sheet
