"""The chapters of a report, and the subjects that its working belongs to."""

from enum import Enum
from typing import Literal, NamedTuple

from kuicalc.core.text import Text

# The keys of `[report.checked_against]`.
Method = Literal[
    "loading",
    "liquefaction",
    "bearing",
    "negative_friction",
    "settlement",
    "lateral_response",
    "body",
    "wing",
    "head_push_in",
    "head_joint",
    "filled_head",
    "cap",
]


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
    """A part of the analysis that has working of its own, as each check has."""

    title: Text
    method: Method


JOINT_STIFFNESS = Subject(Text("杭頭接合部の回転剛性", "Stiffness of the joint"), "head_joint")
SOIL_SPRINGS = Subject(Text("水平地盤ばね", "Soil springs"), "lateral_response")
GROUND_MOTION = Subject(Text("地盤変位", "Displacement of the ground"), "liquefaction")
SHEAR = Subject(Text("杭が負担する水平力", "Shear on the piles"), "loading")
LIQUEFACTION = Subject(Text("液状化の判定", "Liquefaction"), "liquefaction")
