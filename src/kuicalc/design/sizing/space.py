"""All of a building's choices: the designs that they allow, and what each design costs."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from kuicalc.core.errors import InputError
from kuicalc.core.schema import parse
from kuicalc.core.schema.ranges import narrowed
from kuicalc.design.foundation.head_levels import is_cut_too_short
from kuicalc.design.foundation.quantities import Quantities, cap_quantities, quantities_of
from kuicalc.design.input.plan import Cap
from kuicalc.design.input.project import Project, Support
from kuicalc.design.sizing.alike import alike_supports
from kuicalc.design.sizing.baseline import Baseline
from kuicalc.design.sizing.caps import CapSizes, is_pinned_down, redrawn
from kuicalc.design.sizing.choices import PileChoices
from kuicalc.design.sizing.keys import Design, Key, Value, size_of
from kuicalc.design.sizing.site import site_of
from kuicalc.design.sizing.sizes import Sizes
from kuicalc.design.sizing.template import Template
from kuicalc.mechanics.axial.pile import Pile

MOST_PILES = 9
# One of these that is at its least stays so when the least moves.
_FOLLOWERS = ("spacing_mm", "cap_width_mm", "cap_height_mm", "group_cap_height_mm", "ring_thickness_mm")
_SLAB = ("group_cap_height_mm", "cap_bars_percent", "cap_top_bars_percent")
# Among a firm's products of one mass, this little makes the weaker win.
_TIE = 1e-7


class Built(NamedTuple):
    """One pile type of a design. `data` has its keys as a project file gives them, and `caps` those drawn for it so far."""

    pile: Pile
    data: dict[str, Any]
    sizes: Sizes
    quantities: Quantities
    caps: dict[tuple[str | None, bool, int], tuple[Cap | None, Quantities]]


class Space:
    """Every design that a building's choices allow, with each support's pile type as `project` has it.

    `own` is that project as it stands. A pile type that no support uses is left alone.
    """

    def __init__(self, project: Project, baseline: Baseline) -> None:
        self.project, self.baseline = project, baseline
        members: dict[str, list[Support]] = {name: [] for name in project.piles}
        for support in project.supports:
            members[support.pile].append(support)
        self.piles = {
            name: PileChoices(
                name, Template(project.piles[name], project.products), site_of(project, own, baseline)
            )
            for name, own in members.items()
            if own
        }
        self.own = {key: value for choices in self.piles.values() for key, value in choices.own.items()}
        self.count_keys: dict[str, list[Key]] = {name: [] for name in self.piles}
        self._counts: dict[Key, list[int]] = {}
        self._caps: dict[Key, Counter[tuple[str | None, bool]]] = {}
        self.key_of: dict[str, Key] = {}
        for supports in alike_supports(
            project,
            lambda s: (s.pile, baseline.grounds_of(s.name), s.head_depth_m, self._is_fixed(s) and s.count),
        ):
            first, *others = supports
            self.count_keys[first.pile].append(
                key := Key(first.name, "count", None, tuple(s.name for s in others))
            )
            self.own[key] = max(s.count for s in supports)
            self._counts[key] = self._counts_for(first, self.own[key])
            self._caps[key] = Counter((s.cap, is_pinned_down(project, s)) for s in supports)
            self.key_of |= dict.fromkeys(key.supports, key)
        self._built: dict[tuple[Value, ...], Built | None] = {}

    def __reduce__(self) -> tuple[type["Space"], tuple[Project, Baseline]]:
        return Space, (self.project, self.baseline)

    def part(self, pile: str) -> "Space":
        """The space of one pile type and its supports. Its designs are parts of this one's."""
        supports = tuple(support for support in self.project.supports if support.pile == pile)
        return Space(
            replace(self.project, piles={pile: self.project.piles[pile]}, supports=supports), self.baseline
        )

    def _is_fixed(self, support: Support) -> bool:
        choices = self.piles[support.pile]
        return is_pinned_down(self.project, support) or choices.stated(choices.key("count")) == "fixed"

    def _counts_for(self, support: Support, own: int) -> list[int]:
        if self._is_fixed(support):
            return [own]
        usual = range(1, max(MOST_PILES, 2 * own) + 1)
        return sorted(
            int(n) for n in narrowed(self.piles[support.pile].ranges.count, own, usual, range(1, 101))
        )

    def pile_of(self, key: Key) -> str:
        return self.project.by_name[key.owner].pile if key.name == "count" else key.owner

    def most(self, design: Design, pile: str) -> int:
        """The most piles that a support of this type has."""
        return max(map(design.__getitem__, self.count_keys[pile]))  # type: ignore[no-any-return]

    def options(self, key: Key, design: Design) -> list[Value]:
        """The values on offer, weakest first. `design` needs its counts, and the choices before this one."""
        if key.name == "count":
            return self._counts[key]
        return self.piles[key.owner].options(key, design, self.most(design, key.owner))

    def designs(self) -> Iterator[Design]:
        """Every design, with no recursion, as a building may have thousands of choices."""
        keys = sorted(self.own, key=lambda key: key.name != "count")
        design: dict[Key, Value] = {}
        pending = [iter(self.options(keys[0], design))]
        while pending:
            if (value := next(pending[-1], None)) is None:
                design.pop(keys[len(pending) - 1], None)
                pending.pop()
                continue
            design[keys[len(pending) - 1]] = value
            if len(pending) == len(keys):
                yield {key: design[key] for key in self.own}
            else:
                pending.append(iter(self.options(keys[len(pending)], design)))

    def changed(self, design: Design, changes: Mapping[Key, Value], pile: str) -> Design | None:
        """A design with these changes, and each of that type's choices moved up to a value on offer.

        None if one has no value left.
        """
        choices, wanted = self.piles[pile], {**design, **changes}
        settled: dict[Key, Value] = {}
        most, was_most = self.most(wanted, pile), self.most(design, pile)
        for key in choices.own:
            if not (options := choices.options(key, settled, most)):
                return None
            aim = wanted[key]
            if (
                key.name in _FOLLOWERS
                and key not in changes
                and choices.options(key, design, was_most)[:1] == [aim]
            ):
                aim = options[0]
            elif aim not in options:
                aim = next((value for value in options if size_of(value) >= size_of(aim)), options[-1])
            settled[key] = aim
        return wanted | settled

    def weakest(self, pile: str, design: Design) -> Design | None:
        """A design in which that type's choices that `design` lacks, or has no longer on offer, are at their least."""
        choices, most = self.piles[pile], self.most(design, pile)
        settled: dict[Key, Value] = {}
        for key in choices.own:
            if not (options := choices.options(key, settled, most)):
                return None
            settled[key] = design[key] if design.get(key) in options else options[0]
        return {**design, **settled}

    def nearest(self) -> Design | None:
        """The design that is most like the project as it stands."""
        counts = {
            key: min(offered, key=lambda n: abs(n - self.own[key])) for key, offered in self._counts.items()
        }
        design: Design | None = self.own | counts
        for pile, choices in self.piles.items():
            design = design and self.changed(design, choices.own, pile)
        return design

    def built(self, design: Design, pile: str) -> Built | None:
        """One pile type of a design. None if its choices contradict each other."""
        choices = self.piles[pile]
        key = (pile, *map(design.__getitem__, choices.own))
        if key not in self._built:
            self._built[key], sizes = None, choices.sizes(design)
            if data := sizes.data():
                try:
                    made = parse(type(choices.pile), self.project.products.filled(data))
                except InputError:
                    return None
                self._built[key] = Built(made, data, sizes, quantities_of(made, self.project.prices), {})
        return self._built[key]

    def cap(self, built: Built, name: str | None, is_kept: bool, count: int) -> tuple[Cap | None, Quantities]:
        """The project's cap of this name, if any, as it is under `count` of these piles, and its materials."""
        if (key := (name, is_kept, count)) not in built.caps:
            cap = self.project.plan.caps[name] if name else None
            if cap and not is_kept:
                has_slab = (_SLAB[0], None) in built.sizes
                cap = redrawn(
                    cap,
                    built.pile,
                    count,
                    CapSizes(*(built.sizes[n, None] for n in _SLAB)) if has_slab else None,
                )
            built.caps[key] = cap, cap_quantities(cap, built.pile, count)
        return built.caps[key]

    def project_of(self, design: Design) -> Project | None:
        """The project that a design stands for. None if its choices contradict each other."""
        built = {name: one for name in self.piles if (one := self.built(design, name))}
        if len(built) < len(self.piles) or any(
            is_cut_too_short(built[s.pile].pile, s) for s in self.project.supports
        ):
            return None
        supports = [replace(s, count=design[self.key_of[s.name]]) for s in self.project.supports]
        plan, named = self.project.plan, dict[tuple[str, Cap | None], str]()
        caps = {name: cap for name, cap in plan.caps.items() if all(s.cap != name for s in supports)}
        # A cap's name stays with the supports that keep it, or else that keep their number of piles.
        with_caps = [(at, s, is_pinned_down(self.project, s)) for at, s in enumerate(supports) if s.cap]
        for at, support, is_kept in sorted(with_caps, key=lambda one: not one[2]):
            assert support.cap is not None
            cap = self.cap(built[support.pile], support.cap, is_kept, support.count)[0]
            if cap and (support.cap, cap) not in named:
                name = support.cap
                if name in caps or len(plan.caps[name].piles_mm or ()) not in (0, support.count):
                    name = f"{name}-{support.pile}x{support.count}"
                while name in caps:
                    name += "a"
                named[support.cap, cap], caps[name] = name, cap
            supports[at] = replace(support, cap=named[support.cap, cap])
        return replace(
            self.project,
            piles={name: one.pile for name, one in built.items()},
            supports=tuple(supports),
            plan=replace(plan, caps=caps) if with_caps else plan,
        )

    def parts(self, built: Built, key: Key, count: int) -> Iterator[tuple[float, Quantities]]:
        """How many of each pile and cap stand under one set of alike supports."""
        for (name, is_kept), supports in self._caps[key].items():
            yield supports * count, built.quantities
            yield supports, self.cap(built, name, is_kept, count)[1]

    def quantities(self, design: Design) -> Quantities | None:
        amounts: dict[Quantities, float] = {}
        for pile, keys in self.count_keys.items():
            if not (built := self.built(design, pile)):
                return None
            for key in keys:
                for number, part in self.parts(built, key, design[key]):
                    amounts[part] = amounts.get(part, 0) + number
        return Quantities.total((number, part) for part, number in amounts.items())

    def diameters_mm(self, design: Design) -> set[float]:
        return {design[choices.key("diameter_mm")] for choices in self.piles.values()}

    def objective(self, design: Design | None) -> float:
        """A design's cost, or else its mass. It is infinite for one that cannot be built, or has too many diameters."""
        if not design or len(self.diameters_mm(design)) > (self.project.sizing.max_diameters or math.inf):
            return math.inf
        if not (quantities := self.quantities(design)):
            return math.inf
        products = (design[key] for one in self.piles.values() for key in one.own if key.name == "product")
        return quantities.objective(self.project.prices) * (
            1 + _TIE * sum(math.log(e.size) for e in products)
        )
