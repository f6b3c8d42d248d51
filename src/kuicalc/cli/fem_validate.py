"""`kuicalc fem validate`."""

from kuicalc.cli import output
from kuicalc.cli.calc import read_assignments
from kuicalc.cli.progress import progress
from kuicalc.core.text import Language, Text
from kuicalc.core.workers import as_finished
from kuicalc.document.blocks import Fixed, Paragraph, Table
from kuicalc.evidence.fem_trials import Series, peak_kn, trials

_SERIES: dict[Series, Text] = {
    "inner-rings": Text("内面ずれ止め（調整に使用）", "Inner rings (fitted)"),
    "outer-rings": Text("外面ずれ止め（調整に使用）", "Outer rings (fitted)"),
    "head-400": Text("φ400 杭頭（予測）", "φ400 head (predicted)"),
    "head-1200": Text("φ1200 杭頭（予測）", "φ1200 head (predicted)"),
}
_TARGETS = Text(
    "目標は実験値の ±15%。φ1200 は実験ではなく、短期許容耐力に対する比 2.3～2.6（原典の解析結果）と比べる。≥ は破壊前に終了した実験。",
    "The target is 15% either way. φ1200 was not tested: its reference is the short-term allowable load, and its target the "
    "2.3 to 2.6 of the source's own analysis. ≥ marks a test that stopped before failure.",
)


def run(assignments: list[str], as_json: bool, language: Language) -> int:
    """A missed target is a finding, not a failure. Only a run that does not finish gives exit status 1."""
    with output.reporting_errors(language, as_json):
        chosen = list(trials(read_assignments(assignments)))
    peaks: dict[int, float | None] = {}
    with progress(Text("実験との比較", "Validation")[language]) as show:
        for index, peak in as_finished(peak_kn, chosen):
            peaks[index] = peak
            show(len(peaks) / len(chosen))
    rows = [
        (
            trial,
            reference,
            peak,
            ratio := peak and peak / reference,
            ratio is not None and trial.meets_target(ratio),
        )
        for trial, peak in ((trial, peaks[index]) for index, trial in enumerate(chosen))
        for reference in trial.references_kn
    ]
    if as_json:
        keys = ("reference_kn", "peak_kn", "ratio", "meets_target")
        output.print_json(
            [
                {
                    "series": trial.series,
                    "specimen": trial.name,
                    "lower_bound": trial.is_lower_bound,
                    **dict(zip(keys, rest, strict=True)),
                }
                for trial, *rest in rows
            ]
        )
    else:
        headers = (
            Text("系列", "Series"),
            Text("試験体", "Specimen"),
            Text("実験値・基準値 (kN)", "Reference (kN)"),
            Text("解析値 (kN)", "Analysis (kN)"),
            Text("比", "Ratio"),
            Text("目標", "Target"),
        )
        cells = [
            (
                _SERIES[trial.series],
                trial.name,
                f"≥ {reference:.0f}" if trial.is_lower_bound else Fixed(reference, 0),
                *((Fixed(peak, 0), Fixed(ratio, 2)) if peak and ratio else (None, None)),
                Text("達成", "met") if is_met else Text("未達", "missed"),
            )
            for trial, reference, peak, ratio, is_met in rows
        ]
        output.show([Table(headers, cells), Paragraph(_TARGETS)], language)
    return output.NOT_OK if None in peaks.values() else output.ALL_WELL
