"""The analysis of one pile type: the scope of whatever needs no more of the building than that."""

from contextlib import suppress
from dataclasses import replace

from kuicalc.core.errors import MissingData, OutOfScope
from kuicalc.core.formula import Sheet
from kuicalc.core.formula.sheet import Note
from kuicalc.core.text import Message, Text
from kuicalc.design.engine.scope import Scope, cached
from kuicalc.design.foundation.weight import BuriedCap
from kuicalc.design.input.project import LateralOptions
from kuicalc.mechanics.axial import aij, resistance, rules
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.axial.scope import BeyondScope
from kuicalc.mechanics.axial.settlement import LoadSettlement, load_settlement
from kuicalc.mechanics.catalog import bars, steel
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.head import push_in
from kuicalc.mechanics.head.joint import Joint


class PileAnalysis(Scope):
    """One pile type, with the working that all its supports and cases share. Its sheets are sealed: branch them."""

    @property
    def pile(self) -> Pile:
        return self._run.source.piles[self._key]  # type: ignore[no-any-return]

    @property
    def lateral(self) -> LateralOptions:
        return self._run.source.lateral  # type: ignore[no-any-return]

    @cached
    def dug_m(self) -> float:
        """The depth to which a basement or a pit may have taken the ground over any of these piles."""
        foundation, name = self._run.source, self._key if isinstance(self._key, str) else self._key[0]
        caps = {BuriedCap.of(foundation.footings[s.name]) for s in foundation.supports if s.pile == name}
        return max((cap.depth_m for cap in caps if cap.may_lie_under_a_room(self.coefficients)), default=0.0)

    def under_rules(self, which: rules.Rules) -> "PileAnalysis":
        """The same pile, with its bearing and uplift by these rules."""
        return self if which == self.pile.rules else _UnderOtherRules(self._run, (self._key, which))

    @cached
    def bearing(self, ground: Ground, term: Term) -> resistance.Resistance:
        return rules.bearing(self.sheet(), self.pile, ground, term, self.pile.rules)

    @cached
    def uplift(self, ground: Ground, term: Term) -> resistance.Resistance:
        return rules.uplift(self.sheet(), self.pile, ground, term, self.pile.rules)

    @cached
    def extrapolated(self, ground: Ground, term: Term, is_pulled: bool = False) -> resistance.Resistance:
        """The bearing or the uplift. Outside the method's limits it is what the formulas give there, with a `doubt`."""
        try:
            return (self.uplift if is_pulled else self.bearing)(ground, term)
        except (MissingData, OutOfScope) as doubt:
            work = rules.uplift if is_pulled else rules.bearing
            with suppress(MissingData, OutOfScope):
                found = work(BeyondScope(self.coefficients), self.pile, ground, term, self.pile.rules)
                return replace(found, doubt=doubt.again())
            raise

    @cached
    def section(self, index: int) -> Sheet:
        sheet = self.sheet()
        self.pile.segments[index].enter_section(sheet, self.pile.corrosion_mm)
        return sheet

    def axial_stiffness_kn(self) -> list[float]:
        """EA of each segment."""
        sections = (self.section(index) for index in range(len(self.pile.segments)))
        return [section["E"] * section["A"] / 1e3 for section in sections]

    @cached
    def head_bearing(self, spacing_mm: float) -> Sheet:
        """The head's bearing capacities. `spacing_mm` is zero for a pile that has its cap to itself."""
        sheet = self.sheet()
        head, top = self.pile.head, self.pile.segments[0]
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

    @cached
    def joint(self) -> Joint:
        head, modulus = self.pile.joint_head, self.coefficients[steel.MODULUS]
        assert head.bar_grade is not None  # the model requires a grade with bars
        return Joint(
            self.sheet(),
            self.pile.segments[0].diameter_mm,
            head.rings,
            head.fc_mpa,
            bars.yield_mpa(head.bar_grade),
            modulus,
        )

    @cached
    def joint_at(self, axial_kn: float) -> Sheet:
        sheet = self.joint().at(axial_kn)
        if self.pile.is_cast_in_place:  # only the strength is used, and the warnings are on the spring
            sheet.steps = [step for step in sheet.steps if not isinstance(step, Note)]
        return sheet

    @cached
    def curve(self, ground: Ground) -> tuple[Sheet, LoadSettlement]:
        """The working for the ultimate values, and the load-settlement curve, in ground that is at rest."""
        pile, sheet = self.pile, self.sheet()
        ground.profile.require_depth(pile.tip_depth_m, Text("杭先端", "The pile's tip"))
        sheet.heading(
            Text(
                "荷重–沈下曲線の極限値（基礎指針 2019）",
                "Ultimate values of the load-settlement curve, by AIJ 2019",
            )
        )
        ultimate = aij.ultimate(sheet, pile, ground)
        return sheet, load_settlement(ultimate, pile, ground.profile, self.axial_stiffness_kn())


class _UnderOtherRules(PileAnalysis):
    @property
    def pile(self) -> Pile:
        return self._pile()

    @cached
    def _pile(self) -> Pile:
        name, which = self._key
        return self._run.source.piles[name].model_copy(update={"rules": which})  # type: ignore[no-any-return]
