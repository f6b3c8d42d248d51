"""The works that formulas cite."""

from kuicalc.core.formula import Basis, Citation
from kuicalc.core.text import Text

PUSH_IN = Citation(
    Text("押込み耐力資料", "Push-in report"),
    Text(
        "鋼管杭の杭頭接合部の押込み耐力に関する技術資料（表題・著者は不詳）",
        "Technical report on the push-in capacity of steel pipe pile head joints (title and author unknown)",
    ),
    Basis.SOURCE,
)
FILLED_HEAD = Citation(
    Text("杭頭圧縮・曲げ試験", "Filled-head report"),
    Text(
        "鋼管杭・鋼矢板技術協会：ずれ止めと 1D の中詰めコンクリートをもつ杭頭部の圧縮・曲げ試験の報告",
        "鋼管杭・鋼矢板技術協会: report on compression-bending tests of pile heads with rings and 1D of infill",
    ),
    Basis.SOURCE,
)
JOINT = Citation(
    Text("城戸・久島", "Kido & Hisajima"),
    Text(
        "城戸將江・久島俊也：鋼管杭の杭頭接合部の回転剛性に関する基礎的研究、2021",
        "M. Kido and S. Hisajima: Fundamental study of rotational stiffness of pile head joint of steel pipe pile, 2021",
    ),
    Basis.SOURCE,
)
WING = Citation(
    Text("下平", "Shimohira"),
    Text(
        "下平祐司（日本建築総合試験所）：先端翼付き鋼管杭の先端支持力係数及び先端翼耐力に関する基礎的検討（正誤表を含む）",
        "Y. Shimohira: Basic study on end bearing capacity factor and tip wing strength of screw pile, with its errata",
    ),
    Basis.SOURCE,
)
UPLIFT = Citation(
    Text("引抜き抵抗報文", "Uplift article"),
    Text(
        "Hyper-MEGA 工法による杭の引抜き抵抗に関する報文（表題・著者は不詳）",
        "Article on the uplift resistance of Hyper-MEGA piles (title and author unknown)",
    ),
    Basis.SOURCE,
)
NOTIFICATION = Citation(
    Text("告示第1113号", "Notification 1113"),
    Text("平成13年国土交通省告示第1113号", "MLIT Notification No. 1113 of 2001"),
    Basis.SECONDARY,
)
AIJ_FOUNDATIONS = Citation(
    Text("基礎指針", "AIJ foundations"),
    Text("日本建築学会：建築基礎構造設計指針", "AIJ: Recommendations for Design of Building Foundations"),
    Basis.SECONDARY,
)
AIJ_MEMBERS = Citation(
    Text("基礎部材の強度と変形性能", "AIJ foundation members"),
    Text(
        "日本建築学会：基礎部材の強度と変形性能、2022（他のプログラムの解説からの孫引き）",
        "AIJ: Strength and Deformation of Foundation Members, 2022 (second-hand, through another program's manual)",
    ),
    Basis.SECONDARY,
)
ALLOWABLE_STRESS = Citation(
    Text("許容応力度設計", "Allowable stress design"),
    Text(
        "鋼材・鉄筋コンクリートの許容応力度設計の通則（建築基準法施行令、日本建築学会規準）",
        "General rules of allowable stress design for steel and reinforced concrete (Enforcement Order, AIJ standards)",
    ),
    Basis.SECONDARY,
)
MAKERS = Citation(
    Text("メーカー資料", "Makers' data"),
    Text(
        "杭メーカーのカタログ、および工法の認定・性能証明の内容",
        "Pile makers' catalogues and method certificates",
    ),
    Basis.SECONDARY,
)
MECHANICS = Citation(
    Text("構造力学", "Mechanics"),
    Text("幾何および構造力学の一般式", "Standard results of geometry and structural mechanics"),
    None,
)
PRACTICE = Citation(
    Text("慣用法", "Practice"), Text("設計実務の慣用法", "Common design practice"), Basis.UNCONFIRMED
)
OURS = Citation(
    Text("本プログラム", "kuicalc"),
    Text(
        "文献に定めのない事項について本プログラムが置いた仮定",
        "This program's assumptions where the works are silent",
    ),
    Basis.ASSUMED,
)
AIJ_2019 = Citation(
    Text("基礎指針 2019", "AIJ 2019"),
    Text(
        "日本建築学会：建築基礎構造設計指針、2019（他のプログラムの解説からの孫引き）",
        "AIJ: Recommendations for Design of Building Foundations, 2019 (second-hand, through another program's manual)",
    ),
    Basis.SECONDARY,
)
CIRCULAR = Citation(
    Text("住指発第2号", "The 1975 circular"),
    Text(
        "昭和50年住指発第2号：負の摩擦力を考慮したくいの設計指針",
        "Circular 住指発第2号 of 1975, on the design of piles for negative friction",
    ),
    Basis.UNCONFIRMED,
)
STRUCTURAL_RULES = Citation(
    Text("告示第1347号", "Notification 1347"),
    Text("平成12年建設省告示第1347号", "Ministry of Construction Notification No. 1347 of 2000"),
    Basis.SECONDARY,
)
