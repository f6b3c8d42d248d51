"""A pile type, and what each pile method must provide."""

from abc import abstractmethod
from itertools import accumulate, pairwise
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from kuicalc.core.errors import OutOfScope
from kuicalc.core.formula import Coefficient, Sheet
from kuicalc.core.schema import Faults, Model, Within
from kuicalc.core.schema.messages import missing
from kuicalc.core.schema.quantities import Corrosion
from kuicalc.core.schema.ranges import PileRanges
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.axial.friction import Share, Zone
from kuicalc.mechanics.axial.seat import LEAST_ENTRY, Seat, find_seat
from kuicalc.mechanics.body.kinds import AnySegment
from kuicalc.mechanics.body.segment import Segment, segment_name
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.ground import estimates, window
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.head.detail import SHORTEST_INFILL_MM, Fixity, Head

Construction = Literal["cast-in-place", "pre-bored", "inner-bored", "screwed", "driven"]
TIP_RESISTANCE = Text("先端支持力", "Tip resistance")
TIP_MEAN_N = Text("先端付近の平均 N 値", "Mean N at the tip")
TIP_DESIGN_N = Text("先端支持力に用いる N 値", "N for the tip resistance")
LONGEST_M, MOST_SEGMENTS = 150, 50
HEAD_DEPTHS_M = (-30, 100)
REACH = Coefficient(
    "lower_layer_reach",
    5,
    (1, 20),
    "",
    Text("先端荷重が及ぶ深さ（先端径の倍数）", "Depth that the tip loads, in tip diameters"),
    OURS,
)


class Pile(Model):
    method_name: ClassVar[Text]
    takes_nodes: ClassVar[bool] = False
    takes_rc: ClassVar[bool] = False

    method: str
    head_depth_m: Annotated[float, Within(*HEAD_DEPTHS_M)]
    segments: Annotated[tuple[AnySegment, ...], Field(min_length=1, max_length=MOST_SEGMENTS)]
    head: Head
    corrosion_mm: Corrosion = 1
    spacing_mm: Annotated[float, Within(100, 50_000)] | None = None
    weight_kn: Annotated[float, Within(0, 10_000)] | None = None
    rules: Literal["notification", "aij-2019"] = "notification"
    product: str | None = None
    sizing: PileRanges | None = None

    @property
    @abstractmethod
    def built_as(self) -> Construction:
        """How the pile is put in the ground, by which the AIJ's tables and negative friction go."""

    @abstractmethod
    def tip_window_m(self, sheet: Sheet) -> tuple[float, float]:
        """The lengths above and below the tip that give it its N in push."""

    @abstractmethod
    def least_spacing_mm(self, sheet: Sheet) -> float:
        """Enter R_min, the customary least spacing. The sheet has D and D_t."""

    @abstractmethod
    def push_tip(self, sheet: Sheet, ground: Ground, seat: Seat) -> float:
        """Enter R_p, the ultimate tip resistance."""

    @abstractmethod
    def push_friction(self, sheet: Sheet, ground: Ground) -> list[Share]:
        """Enter R_f."""

    @abstractmethod
    def pull_friction(self, sheet: Sheet, ground: Ground, term: Term) -> list[Share]:
        """Enter R_f."""

    def plugged_share(self, sheet: Sheet) -> float:
        """The share of the tip's circle that bears."""
        return 1.0

    @property
    def frictionless_m(self) -> float:
        """The length at the tip that gives no friction under any rule."""
        return 0.0

    @property
    def has_wing(self) -> bool:
        return False

    @property
    def may_be_driven(self) -> bool:
        """Whether `built_as` is only a guess, and nothing in the pile's shape rules out driving."""
        return False

    @property
    def is_cast_in_place(self) -> bool:
        return self.segments[0].is_cast_in_place

    @property
    def deducted_weight(self) -> Literal["none", "buoyant", "net"]:
        """What of its own weight comes off the pile's bearing."""
        return "buoyant" if self.is_cast_in_place else "none"

    @property
    def extra_volume_m3(self) -> float:
        """The concrete at the tip that is outside the shaft."""
        return 0.0

    @property
    def joint_head(self) -> Head:
        """The head with the bars that pass into the cap. Those of a cast-in-place pile are its own."""
        cage = self.segments[0].cage
        return self.head.model_copy(update=cage._asdict()) if cage else self.head

    def pull_tip(self, sheet: Sheet, ground: Ground) -> float | None:
        """Enter R_p in uplift, if the tip gives any."""
        return None

    def require_log(self, ground: Ground) -> None:
        ground.profile.require_depth(self.tip_depth_m, Text("杭先端", "The pile's tip"))

    def require_scope(self, ground: Ground) -> None:
        """Raise if the pile is outside the method's limits."""

    def require_tip_n(self, n: float) -> None:
        """Raise if the method is not for a tip in ground this soft."""

    @property
    def tip_diameter_mm(self) -> float:
        """The width that bears on the ground: a wing's, a base's or the shaft's."""
        return self.segments[-1].diameter_mm

    @property
    def widest_mm(self) -> float:
        """The width of the widest part, as it is built."""
        return max(self.tip_diameter_mm, self.widest_shaft_mm)

    @property
    def has_wide_tip(self) -> bool:
        return self.tip_diameter_mm > self.segments[-1].diameter_mm

    @property
    def widest_shaft_mm(self) -> float:
        return max(segment.node_diameter_mm or segment.diameter_mm for segment in self.segments)

    @property
    def restraint(self) -> Fixity:
        """The head's fixity. The joint's spring was tested on pipes, so it is the default only for them."""
        return self.head.fixity or ("joint" if self.head.bars and self.segments[0].pipe else "fixed")

    def reach_m(self, sheet: Sheet) -> float:
        """The depth to which the pile loads the ground."""
        return self.tip_depth_m + sheet.coefficients[REACH] * self.tip_diameter_mm / 1e3

    def least_entry_m(self, sheet: Sheet) -> float:
        return sheet.coefficients[LEAST_ENTRY] * self.segments[-1].diameter_mm / 1e3

    def seat(self, sheet: Sheet, ground: Ground) -> Seat:
        self.bearing_layer(ground)
        above, below = self.tip_window_m(sheet)
        window.require_inside(ground.profile, self.tip_depth_m - above, self.tip_depth_m + below)
        return find_seat(sheet, ground, self.tip_depth_m, (above, below), self.least_entry_m(sheet))

    @property
    def edges_m(self) -> list[float]:
        """The depth of the head, of each splice and of the tip."""
        depths = accumulate((segment.length_m for segment in self.segments), initial=self.head_depth_m)
        return [round(depth, 9) for depth in depths]

    def segment_name(self, index: int) -> Text:
        return segment_name(index, len(self.segments), self.is_cast_in_place)

    @property
    def placed(self) -> list[tuple[float, float, Segment]]:
        return [
            (top, bottom, segment)
            for (top, bottom), segment in zip(pairwise(self.edges_m), self.segments, strict=True)
        ]

    @property
    def tip_depth_m(self) -> float:
        return self.edges_m[-1]

    @property
    def length_m(self) -> float:
        return round(self.tip_depth_m - self.head_depth_m, 9)

    @property
    def filled_length_m(self) -> float:
        """The infill that the filled head's formulas count: in a steel top segment, below the cap."""
        top, least = self.segments[0], SHORTEST_INFILL_MM / 1e3
        length = min(self.head.filled_below_cap_mm / 1e3, top.length_m - least)
        return length if top.bare_pipe and length >= least else 0.0

    def zones(self, top_m: float, bottom_m: float, enlargement: float = 1.0) -> list[Zone]:
        """The zones in a range of depth. Neighbouring segments that friction cannot tell apart are one."""
        zones: list[Zone] = []
        for top, bottom, segment in self.placed:
            node = segment.node_diameter_mm
            zone = Zone(
                max(top, top_m),
                min(bottom, bottom_m),
                node or segment.diameter_mm,
                segment.kind,
                bool(node),
                enlargement,
            )
            if zone.bottom_m - zone.top_m > SAME_DEPTH_M:
                if zones and zones[-1][2:] == zone[2:]:
                    zone = zone._replace(top_m=zones.pop().top_m)
                zones.append(zone)
        return zones

    def bearing_layer(self, ground: Ground) -> Layer:
        layer = ground.profile.layer_below(self.tip_depth_m)
        estimates.require_class(layer)
        if layer.soil in ("fill", "unknown"):
            raise OutOfScope(
                Text("杭先端が ", "The tip is in ")
                + layer.label
                + Message(
                    "tip-not-in-natural-soil",
                    "にあります。先端は砂質土・礫質土・粘性土の地山とするか、この層の soil を指定してください。",
                    ". Bear on natural sand, gravel or clay, or set this layer's soil.",
                    **layer.values,
                )
            )
        return layer

    def mean_n(
        self,
        sheet: Sheet,
        ground: Ground,
        above_m: float,
        below_m: float,
        symbol: str,
        name: Text = TIP_MEAN_N,
    ) -> float:
        """The mean N in a window round the tip."""
        return window.mean_n(
            sheet, ground, self.tip_depth_m - above_m, self.tip_depth_m + below_m, symbol, name
        )

    def _faults_of_kinds(self) -> Faults:
        for index, segment in enumerate(self.segments):
            if segment.is_cast_in_place and not self.takes_rc:
                message = Message(
                    "method-is-not-cast",
                    f'"{segment.kind}" は場所打ち杭の杭体です。method を "cast-in-place" か "certified" にしてください。',
                    f'"{segment.kind}" is cast in place. Make the method "cast-in-place" or "certified".',
                    kind=segment.kind,
                )
            elif not segment.is_cast_in_place and (self.is_cast_in_place or self.method == "cast-in-place"):
                message = Message(
                    "precast-in-cast-pile",
                    f'場所打ち杭に "{segment.kind}" は使えません。すべての杭体を "rc" にしてください。',
                    f'A cast-in-place pile cannot have "{segment.kind}". Make every segment "rc".',
                    kind=segment.kind,
                )
            elif segment.is_cast_in_place and not self.is_cast_in_place:
                message = Message(
                    "cast-under-precast",
                    f'既製杭の下に "{segment.kind}" は使えません。杭体の種類をそろえてください。',
                    f'"{segment.kind}" cannot stand under a precast segment. Use one or the other.',
                    kind=segment.kind,
                )
            else:
                continue
            yield ("segments", index, "kind"), message

    def _faults_of_bars(self) -> Faults:
        head = self.head
        if not self.is_cast_in_place:
            if head.bars is None and head.connection == "anchored":
                yield ("head", "bars"), missing("bars")
            return
        own = Message(
            "anchored-by-own-bars",
            "場所打ち杭では、頭部の主筋をそのままパイルキャップに定着し、杭頭は固定とします。",
            "A cast-in-place pile is anchored by its top segment's own bars, and its head is fixed.",
        )
        stray = (
            "bars",
            "bar_circle_mm",
            "inner_bars",
            "inner_bar_circle_mm",
            "infill_length_mm",
            "bar_weld_length_mm",
        )
        for key in [key for key in stray if getattr(head, key)] + ["fixity"] * (head.fixity == "joint"):
            yield ("head", key), own.then(Text("この行を削除してください。", "Remove this key."))
        if head.connection != "anchored":
            yield ("head", "connection"), own.then(Text('"anchored" にしてください。', 'Use "anchored".'))

    def faults(self) -> Faults:
        top = self.segments[0]
        yield from self._faults_of_kinds()
        yield from self._faults_of_bars()
        for key, text in self.head.faults_on_pipe(top.diameter_mm, top.wall):
            yield ("head", str(key)), text
        if not top.bare_pipe and (self.head.inner_rings or self.head.outer_rings):
            yield (
                ("head", "inner_rings" if self.head.inner_rings else "outer_rings"),
                Message(
                    "rings-need-pipe",
                    "ずれ止めは鋼管杭の杭頭にのみ設定できます。この行を削除してください。",
                    "Rings need a steel pipe at the head. Remove this key.",
                ),
            )
        if top.splice:
            yield (
                ("segments", 0, "splice"),
                Message(
                    "splice-on-top",
                    "splice はその杭体の上端の継手です。上杭ではなく、継手の下側の杭体に入力してください。",
                    "A splice is at its segment's top, so the first has none. Give it on the segment below the splice.",
                ),
            )
        if self.tip_depth_m <= 0:
            yield (
                "head_depth_m",
                Message(
                    "tip-above-ground",
                    f"杭先端が地表より {-self.tip_depth_m:g} m 上にあります。head_depth_m か length_m を見直してください。",
                    f"The tip is {-self.tip_depth_m:g} m above the ground. Correct head_depth_m or length_m.",
                    height_m=-self.tip_depth_m,
                ),
            )
        for index, segment in enumerate(self.segments):
            for key, text in segment.corrosion_faults(self.corrosion_mm):
                yield ("segments", index, str(key)), text
            if segment.node_diameter_mm and not self.takes_nodes:
                yield (
                    ("segments", index, "node_diameter_mm"),
                    Message(
                        "method-takes-no-nodes",
                        '節杭は method = "nodular" か "certified" でのみ使えます。工法を変えるか、この行を削除してください。',
                        'Only the methods "nodular" and "certified" take nodes. Change the method or remove this key.',
                    ),
                )
        widest = self.widest_shaft_mm
        if self.spacing_mm is not None and self.spacing_mm <= widest:
            yield (
                "spacing_mm",
                Message(
                    "piles-overlap",
                    f"杭間隔 {self.spacing_mm:g} mm では径 {widest:g} mm の杭が重なります。杭の中心間隔を入力してください。",
                    f"At {self.spacing_mm:g} mm, piles of {widest:g} mm overlap. Give the spacing from centre to centre.",
                    spacing_mm=self.spacing_mm,
                    widest_mm=widest,
                ),
            )
        if self.length_m > LONGEST_M:
            yield (
                "segments",
                Message(
                    "pile-too-long",
                    f"杭長の合計 {self.length_m:g} m が上限 {LONGEST_M} m を超えています。length_m を見直してください。",
                    f"The segments add up to {self.length_m:g} m, over the limit of {LONGEST_M} m. Correct length_m.",
                    length_m=self.length_m,
                    most_m=LONGEST_M,
                ),
            )
