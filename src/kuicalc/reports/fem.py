"""A finite element result, for the terminal, a report of its own, or a project's appendix."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from kuicalc.core.schema import Model
from kuicalc.core.text import Text
from kuicalc.design.calculators.calculator import Answer
from kuicalc.design.solids import head
from kuicalc.design.solids.head import HeadInputs
from kuicalc.design.solids.wing import TITLE as WING_TITLE
from kuicalc.design.solids.wing import SolidWing
from kuicalc.document.blocks import Block, Document, Figure, Fixed, Heading, Paragraph, filterable
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import DASHES, plot
from kuicalc.document.identity import facts
from kuicalc.mechanics.fem.push import Push
from kuicalc.reports.calculation import labelled_results
from kuicalc.reports.figures.solid import state_figure
from kuicalc.reports.settings import inputs_table, settings_of

_HEAD_METHOD = Text(
    "軸対称 4 節点ソリッド要素による変位制御の解析。パイルキャップは内接円柱とし、反対側の面で支持する。"
    "鋼材は von Mises、コンクリートはひび割れを考慮した Drucker-Prager とし、両者の間に摩擦と離間を考慮する。"
    "微小変形を仮定し、ずれ止めの溶接部の破断は考慮しない。",
    "Axisymmetric four-node solids under displacement control. The cap is the circle inside its square, held at its far face. "
    "Steel is von Mises, concrete is Drucker-Prager with cracking, and the two may slide and part. "
    "Displacements are taken as small, and the rings' welds do not break.",
)
_WING_METHOD = Text(
    "翼と軸鋼管を一体の軸対称ソリッドとする。応力度は板厚方向の曲げモーメントから求め、隅角部の応力集中は含めない。",
    "Wing and pipe are one axisymmetric solid. Stresses come from the moments through the thickness, and leave out the corners' peaks.",
)
NOT_A_CHECK = Text(
    "この解析は参考であり、検定には用いていない。実験との差は kuicalc fem validate で確認できる。",
    "This analysis informs, and no check rests on it. kuicalc fem validate shows how far it is from the tests.",
)
_DISPLACEMENT, _LOAD = Text("変位 (mm)", "Displacement (mm)"), Text("荷重 (kN)", "Load (kN)")
_SHARES = (Text("鋼管端面", "Pipe's end"), Text("ずれ止め", "Rings"), Text("摩擦", "Friction"))


class Findings(NamedTuple):
    """What any analysis has to show. `pictures` are by the name of their file."""

    title: Text
    method: Text
    inputs: Model
    results: Mapping[str, float | None]
    shortfall: Text | None
    warnings: Sequence[Text]
    curve: Sequence[Mapping[str, float]]
    curve_headers: Sequence[Text]
    pictures: Mapping[str, Figure]

    def brief(self) -> Iterator[Block]:
        if self.shortfall:
            yield Paragraph(self.shortfall, "verdict")
        yield labelled_results(Answer(outputs=dict(self.results)))
        yield from (Paragraph(Text("注意：", "Warning: ") + warning, "warning") for warning in self.warnings)

    def blocks(self) -> Iterator[Block]:
        yield Paragraph(self.method.then(NOT_A_CHECK))
        yield from self.brief()
        yield from self.pictures.values()
        yield Heading(4, Text("入力", "Inputs"))
        yield inputs_table(settings_of(self.inputs))
        yield Heading(4, Text("各ステップの値", "Each step"))
        rows = [
            [Fixed(value, 0 if key.endswith("_kn") else 3) for key, value in point.items()]
            for point in self.curve
        ]
        yield filterable(Text("解析結果", "curve"), self.curve_headers, rows)

    def document(self) -> Document:
        day = date.today()
        identity = facts(day, (f"{s.place}={s.value}" for s in settings_of(self.inputs)))
        return Document(
            Text("計算書", "Calculation"), self.title, day, identity, list(self.blocks()), has_cover=False
        )


def head_findings(inputs: HeadInputs, push: Push, loads_kn: Sequence[float] = ()) -> Findings:
    """What a head's analysis has to show.

    With no `loads_kn`, the pictures are at the short-term allowable load and at the last step.
    """
    results, warnings = head.results(inputs, push), []
    if push.is_complete and push.is_rising:
        warnings.append(
            Text(
                "最終ステップでも荷重が増加しています。最大荷重は指定した変位での値です。",
                "The load is still rising at the last step, so the peak is the load at the given displacement.",
            )
        )
    if push.is_complete and (results["formula_ratio"] or 0.0) < 1:
        warnings.append(
            Text("最大荷重が評価式の終局耐力を下回ります。", "The peak is below the formulas' ultimate load.")
        )
    steps = {load: push.step_at(load) for load in loads_kn or [results["allowable_short_kn"] or 0.0]}
    warnings += [
        Text(
            f"荷重が {load:g} kN に達しないため、その図はありません。",
            f"The load never reaches {load:g} kN, so that has no picture.",
        )
        for load in loads_kn
        if steps[load] is None
    ]
    pictures = {"curve": _head_curve(push, inputs.formula())}
    for step in sorted(
        {step for step in (*steps.values(), len(push.curve) - 2) if step is not None and step >= 0}
    ):
        point = push.curve[step + 1]
        caption = Text("塑性ひずみとひび割れ", "Plastic strain and cracks").aside(
            f"{point.load_kn:.0f} kN, {point.displacement_mm:.2f} mm"
        )
        pictures[f"step-{step + 1:04}"] = state_figure(caption, push.model.mesh, push.snapshots[step])
    headers = (_DISPLACEMENT, _LOAD, *(name + " (kN)" for name in _SHARES))
    curve = [point._asdict() for point in push.curve]
    return Findings(
        head.TITLE, _HEAD_METHOD, inputs, results, push.shortfall, warnings, curve, headers, pictures
    )


def _head_curve(push: Push, formula: Mapping[str, float]) -> Figure:
    def draw(canvas: Canvas) -> None:
        (chart,), (displacement, *loads) = canvas.charts(1), np.array(push.curve).T
        for load, name, dash in zip(loads, (Text("全体", "Total"), *_SHARES), DASHES, strict=False):
            plot(chart, displacement, load, dash, canvas.say(name), linewidth=1.6 if dash == "-" else 1.0)
        names = (Text("評価式の終局耐力", "Formulas, ultimate"), Text("短期許容耐力", "Formulas, short term"))
        for level, name, dash in zip(formula.values(), names, ("-", "--"), strict=True):
            chart.axhline(level, color="0.6", linewidth=1.8, linestyle=dash, zorder=1, label=canvas.say(name))
        canvas.label(chart, _DISPLACEMENT, _LOAD)
        chart.set(xlim=(0, push.specimen.displacement_mm), ylim=(0, None))
        canvas.legend()

    caption = Text("荷重–変位関係", "Load against displacement")
    return Figure(caption if push.is_complete else caption.aside(Text("未完了", "incomplete")), 80, draw)


def wing_findings(wing: SolidWing) -> Findings:
    results = wing.results()

    def draw(canvas: Canvas) -> None:
        stress, curve = canvas.charts(2)
        plate = wing.plate.curves["profile"]
        for key, name, dash in (("radial_stress_mpa", "σr", "-"), ("hoop_stress_mpa", "σθ", "--")):
            along = [point["radius_mm"] for point in plate], [abs(point[key]) for point in plate]
            plot(
                stress,
                *along,
                dash,
                canvas.say(Text("薄板理論 ", "Thin plate ") + name),
                color="0.6",
                linewidth=1.8,
            )
            solid = canvas.say(Text("ソリッド ", "Solid ") + name)
            plot(stress, wing.profile.radius_mm, np.abs(getattr(wing.profile, key)), dash, solid)
        canvas.label(stress, "r (mm)", Text("曲げ応力度 (N/mm²)", "Bending stress (N/mm²)"))
        plot(curve, [point[0] for point in wing.curve], [point[1] for point in wing.curve], "-")
        label = canvas.say(Text("薄板理論の降伏荷重", "Thin plate's yield load"))
        curve.axhline(
            results["plate_yield_kn"] or 0.0, color="0.6", linestyle=":", linewidth=1.8, label=label
        )
        canvas.label(curve, Text("平均たわみ (mm)", "Mean deflection (mm)"), _LOAD)
        canvas.legend()

    pictures = {
        "curve": Figure(
            Text("応力度の分布と荷重–たわみ関係", "Stress along the radius, and load against deflection"),
            76,
            draw,
        )
    }
    if len(wing.curve) > 1:
        caption = Text("塑性ひずみ", "Plastic strain").aside(f"{wing.curve[-1][1]:.0f} kN")
        pictures[f"step-{len(wing.curve) - 1:04}"] = state_figure(
            caption, wing.model.mesh, wing.snapshots[len(wing.curve) - 2]
        )
    curve = [point._asdict() for point in wing.curve]
    warnings = list(wing.warnings())
    return Findings(
        WING_TITLE,
        _WING_METHOD,
        wing.inputs,
        results,
        wing.shortfall,
        warnings,
        curve,
        (_DISPLACEMENT, _LOAD),
        pictures,
    )
