"""The words in which every document names what governs the ground's capacity."""

from kuicalc.core.text import Text, texts_from

GOVERNED_BY = Text("決定要因", "Set by")
GOVERNORS = texts_from("""
ground-bearing | 単杭 | pile
ground-uplift | 単杭 | pile
lower-layer | 下部弱層 | layer below
ground-block | ブロック | block
negative-friction | 負の摩擦 | drag
""")
