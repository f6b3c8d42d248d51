"""The source's push-in tests, analysed by finite elements and set beside their results."""

from collections.abc import Mapping
from statistics import fmean
from typing import Any

from kuicalc.api.running import Watch
from kuicalc.api.view import View
from kuicalc.core.text import Text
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
    "目標は実験値（同一試験体が複数あればその平均）の ±15%。"
    "φ1200 は実験ではなく、短期許容耐力に対する比 2.3～2.6（原典の解析結果）と比べる。≥ は破壊前に終了した実験。",
    "The target is 15% either way, of the mean where a test was repeated. "
    "φ1200 was not tested: its reference is the short-term allowable load, and its target the "
    "2.3 to 2.6 of the source's own analysis. ≥ marks a test that stopped before failure.",
)


def compared(settings: Mapping[str, str], watch: Watch) -> list[dict[str, Any]]:
    """A record for each test. A run that does not finish has no peak."""
    chosen, peaks = list(trials(settings)), dict[int, float | None]()
    for index, peak in as_finished(peak_kn, chosen):
        peaks[index] = peak
        watch(len(peaks) / len(chosen))
    return [
        {
            "series": trial.series,
            "specimen": trial.name,
            "lower_bound": trial.is_lower_bound,
            "reference_kn": reference,
            "peak_kn": (peak := peaks[index]),
            "ratio": peak and peak / reference,
            "meets_target": peak is not None and trial.meets_target(peak / fmean(trial.references_kn)),
        }
        for index, trial in enumerate(chosen)
        for reference in trial.references_kn
    ]


def summary(records: list[dict[str, Any]]) -> View:
    headers = (
        Text("系列", "Series"),
        Text("試験体", "Specimen"),
        Text("実験値・基準値 (kN)", "Reference (kN)"),
        Text("解析値 (kN)", "Analysis (kN)"),
        Text("比", "Ratio"),
        Text("目標", "Target"),
    )
    rows = [
        (
            _SERIES[one["series"]],
            one["specimen"],
            f"≥ {one['reference_kn']:.0f}" if one["lower_bound"] else Fixed(one["reference_kn"], 0),
            *((Fixed(one["peak_kn"], 0), Fixed(one["ratio"], 2)) if one["ratio"] else (None, None)),
            Text("達成", "met") if one["meets_target"] else Text("未達", "missed"),
        )
        for one in records
    ]
    return View([Table(headers, rows), Paragraph(_TARGETS)])
