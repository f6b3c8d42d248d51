"""The report's chapters, and the chapter and the method that each check belongs to."""

from enum import Enum
from typing import NamedTuple

from kuicalc.core.text import Text
from kuicalc.design.checks import TITLES
from kuicalc.design.results import outcome


class Chapter(Enum):
    """In the order of a 基礎の計算書. Every report has them all, so that their numbers never change."""

    SUMMARY = Text("検定結果の概要", "Summary")
    POLICY = Text("設計方針と使用材料", "Policy and materials")
    GROUND = Text("地盤", "Ground")
    PILES = Text("杭配置と杭リスト", "Plan and pile list")
    BEARING = Text("支持力", "Bearing")
    LATERAL = Text("水平力に対する検討", "Lateral response")
    BODIES = Text("杭体と先端翼", "Bodies and wings")
    HEADS = Text("杭頭接合部", "Heads")
    CAPS = Text("パイルキャップと基礎梁", "Caps and beams")
    SETTLEMENT = Text("沈下", "Settlement")
    EARTHQUAKE = Text("大地震時の検討", "Large earthquake")
    APPENDICES = Text("付録", "Appendices")


class Subject(NamedTuple):
    """Where a check is reported. `method` is a key of `[report.checked_against]`."""

    chapter: Chapter
    method: str


_CHECKS = {
    Subject(Chapter.POLICY, "loading"): "load-cases load-totals",
    Subject(Chapter.PILES, "bearing"): "pile-spacing",
    Subject(
        Chapter.BEARING, "bearing"
    ): "ground-bearing ground-uplift bearing-layer lower-layer ground-block",
    Subject(Chapter.BEARING, "negative_friction"): "negative-friction",
    Subject(Chapter.LATERAL, "lateral_response"): "head-displacement head-fixity tip-shear",
    Subject(Chapter.BODIES, "body"): "body-details body-stress body-shear body-tension pile-buckling "
    "splice-tension splice-moment splice-shear",
    Subject(Chapter.BODIES, "wing"): "wing-stress wing-shear wing-weld wing-wall",
    Subject(Chapter.HEADS, "head_push_in"): "head-push-in head-weld head-pull-out",
    Subject(Chapter.HEADS, "head_joint"): "head-details joint-stress joint-tension joint-anchorage",
    Subject(Chapter.CAPS, "cap"): "beam-stiffness cap-moment cap-bending cap-shear cap-punching cap-bond",
    Subject(Chapter.SETTLEMENT, "settlement"): "mixed-foundations ground-settlement differential-settlement",
    Subject(Chapter.EARTHQUAKE, "loading"): "ultimate-case",
    Subject(Chapter.EARTHQUAKE, "liquefaction"): "ground-displacement",
    Subject(Chapter.EARTHQUAKE, "head_joint"): "joint-moment joint-rotation",
    Subject(Chapter.EARTHQUAKE, "filled_head"): "head-moment head-rotation",
    Subject(Chapter.EARTHQUAKE, "body"): "body-moment body-compression",
}
SUBJECTS = {name: subject for subject, names in _CHECKS.items() for name in names.split()}
# A check that is not listed here must still be printed.
_UNLISTED = Subject(Chapter.BODIES, "body")
_METHODS_BY_TITLE = {TITLES[name]: subject.method for name, subject in SUBJECTS.items()} | {
    outcome.SHEAR: "loading",
    outcome.LIQUEFACTION: "liquefaction",
    outcome.GROUND_MOTION: "liquefaction",
    outcome.SOIL_SPRINGS: "lateral_response",
    outcome.JOINT_STIFFNESS: "head_joint",
}


def chapter_of(check: str) -> Chapter:
    return SUBJECTS.get(check, _UNLISTED).chapter


def method_of(title: Text) -> str:
    """The method of a check or an analysis, by the title under which an outcome keeps its steps."""
    return _METHODS_BY_TITLE.get(title, _UNLISTED.method)
