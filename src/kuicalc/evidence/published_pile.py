"""The figures for the wing, the body and the ground."""

from collections.abc import Iterator

from kuicalc.core.text import Text
from kuicalc.evidence.figures import Figure, Known, Study, calculate, rows_of
from kuicalc.mechanics.section.states import root
from kuicalc.mechanics.tip import bending, reaction

# Table 1 is for a mean reaction of 3 N/mm² and a stress of 235 N/mm² at the pipe.
_MEAN_REACTION_MPA, _YIELD_MPA = 3.0, 235.0
_AT_CROSSOVER = Text(
    "原典の値は、最大応力の位置が中心から軸鋼管位置に移る径比でのもの。径比 1.5 では中心の応力で決まるため、そのまま用いると危険側。",
    "The printed value is for the ratio at which the largest stress moves from the centre to the pipe. "
    "At 1.5 the centre governs, so using it there is unsafe.",
)
_SWAPPED = Text(
    "原典は台形分布と変等分布の値を取り違えている。",
    "The source has the trapezoid and stepped values swapped.",
)
_AT_ONE_AND_A_HALF = {"trapezoid": 24.1, "stepped": 26.6}


def _end_plate(ratio: float, name: str) -> tuple[float, float]:
    """The radial moment at the centre and at the pipe, over the mean reaction times a²."""
    shape = reaction.REACTIONS[name]
    solution = bending.under_reaction("end-plate", 1 / ratio, shape)[0]
    area = reaction.EFFECTIVE_AREA(a=1.0, b=1 / ratio, κ_q=shape.inside, λ_q=shape.root, μ_q=shape.edge)
    scale = reaction.APPARENT_ALPHA(a=1.0, A_e=area)
    return abs(float(solution.radial_moment[0])) * scale, bending.moment_at_pipe(solution, 1 / ratio) * scale


def _diameter_over_thickness(ratio: float, name: str) -> float:
    return 2 / bending.REQUIRED_THICKNESS(M_r=_MEAN_REACTION_MPA * max(_end_plate(ratio, name)), F=_YIELD_MPA)


def _crossover(name: str) -> float:
    return root(lambda ratio: _end_plate(ratio, name)[0] - _end_plate(ratio, name)[1], 1.2, 1.75)


def _wing_thickness() -> Iterator[Figure]:
    for row in rows_of("wing-thickness"):
        ratio, name, printed = (
            float(row["diameter_ratio"]),
            row["reaction"],
            row["printed_diameter_over_thickness"],
        )
        known = None
        if row["note"]:
            known = Known(
                "source-mistake",
                _AT_CROSSOVER,
                (_AT_ONE_AND_A_HALF[name] - 0.05, _AT_ONE_AND_A_HALF[name] + 0.05),
            )
        yield Figure(
            f"{ratio:g} {name}",
            "diameter_over_thickness",
            printed,
            _diameter_over_thickness(ratio, name),
            known=known,
        )
    for name, printed, other in (("trapezoid", "1.56", 1.69), ("stepped", "1.69", 1.56)):
        yield Figure(
            name,
            "crossover_ratio",
            printed,
            _crossover(name),
            known=Known("source-mistake", _SWAPPED, (other - 0.005, other + 0.005)),
        )


def _wing_text() -> Iterator[Figure]:
    for printed, edge, ratio in (("0.5", 0.1, 2.0), ("0.43", 0.0, 2.5)):
        yield Figure(
            f"μ = {edge:g}, a/b = {ratio:g}",
            "equivalent_lambda",
            printed,
            reaction.EQUIVALENT_LAMBDA(λ_q=1.0, μ_q=edge, a=ratio, b=1.0),
        )


def _pipe_compression() -> Iterator[Figure]:
    for row in rows_of("pipe-compression"):
        name = f"φ{row['diameter_mm']}×{row['wall_mm']}"
        for grade in ("STK400", "STK490"):
            result = calculate("steel-pipe", row, grade=grade)
            for term in ("long", "short"):
                printed = row[f"printed_{grade.lower()}_{term}_kn"]
                yield Figure(
                    f"{name} {grade}",
                    f"allowable_{term}_kn",
                    printed,
                    result[f"allowable_{term}_kn"],
                    1 / float(printed),
                )
        yield Figure(name, "reduction", row["printed_reduction"], result["reduction"])


# Japan Pile's JP-NPH85, shaft 600: class, PC steel, Ae, the long-term axial force, and Mu at N = 0.
JP_NPH85 = (
    ("A", 785, "147300", "2946", "287"),
    ("B", 1570, "150500", "2408", "527"),
    ("C", 2000, "152200", "2130", "637"),
)


def _phc_catalogue() -> Iterator[Figure]:
    for grade, steel, area, force, moment in JP_NPH85:
        result = calculate(
            "phc",
            {},
            grade=grade,
            diameter_mm=600,
            pc_area_mm2=steel,
            pc_circle_mm=510,
            compression_long_mpa=24,
        )
        yield Figure(grade, "area_mm2", area, result["area_mm2"], 0.001)
        yield Figure(grade, "allowable_long_kn", force, result["allowable_long_kn"], 0.001)
        # The maker's stress-strain laws are not published.
        yield Figure(grade, "mu_knm", moment, result["mu_knm"], 0.1)


STUDIES = (
    Study(
        "wing-thickness",
        Text("先端翼の必要板厚（表 1）", "Required wing thickness (table 1)"),
        _wing_thickness,
    ),
    Study("wing-lambda", Text("等価な変等分布の λ", "Equivalent stepped λ"), _wing_text),
    Study(
        "pipe-compression", Text("鋼管の許容圧縮耐力", "Allowable compression of pipes"), _pipe_compression
    ),
    Study(
        "phc-catalogue", Text("PHC 杭のカタログ値（JP-NPH85）", "A PHC catalogue (JP-NPH85)"), _phc_catalogue
    ),
)
