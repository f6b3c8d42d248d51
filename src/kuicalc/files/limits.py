"""How much an input may hold. Each limit is well above real use, and is tested before the work that it bounds."""

import math
from pathlib import Path
from typing import NamedTuple

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Message, Text

_MB = 2**20


class Limit(NamedTuple):
    what: Text
    most: int
    is_bytes: bool = False

    def require(self, amount: int, path: Path, place: Text | str = "") -> None:
        if amount <= self.most:
            return
        found, most = (
            f"{math.ceil(n / _MB):,} MB" if self.is_bytes else f"{n:,}" for n in (amount, self.most)
        )
        message = Message(
            "over-size-limit",
            f"{self.what.ja}（{found}）が上限の {most} を超えています。不要な部分を削除するか、分割してください。",
            f"{self.what.en} ({found}) is over the limit of {most}. Remove what is not needed, or split it.",
        )
        raise InputError([Problem(message, place, str(path))])


_SIZE = Text("ファイルの大きさ", "The file's size")
FILE = Limit(_SIZE, 50 * _MB, True)
PROJECT_FILE = Limit(_SIZE, 2 * _MB, True)
UNZIPPED = Limit(Text("展開後の大きさ", "The unzipped size"), 100 * _MB, True)
ENTRIES = Limit(Text("ファイルの数", "The number of files"), 20_000)
ROWS = Limit(Text("行数", "The number of rows"), 100_000)
COLUMNS = Limit(Text("列数", "The number of columns"), 1000)
CELLS = Limit(Text("セルの数（行数×列数）", "The number of cells, rows times columns"), 3_000_000)
WORDS = Limit(Text("数値のない行のセルの数", "The number of cells in rows with no number"), 100_000)
WORD_LETTERS = Limit(Text("数値のない行の文字数", "The number of letters in rows with no number"), 1_000_000)
NOTES = Limit(Text("表題と注記のセルの数", "The number of cells of titles and notes"), 20_000)
NOTE_LETTERS = Limit(Text("表題と注記の文字数", "The number of letters in titles and notes"), 500_000)
UNIT_STATEMENTS = Limit(Text("単位の記載の種類", "The number of different statements of units"), 200)
ROW_TAGS = Limit(
    Text("書式だけの行を含む行数", "The number of rows, with those that are only formatted"), 2_200_000
)
COLUMN_TAGS = Limit(Text("列の書式の数", "The number of column formats"), 100_000)
CELL_TAGS = Limit(
    Text("書式だけのセルを含むセルの数", "The number of cells, with those that are only formatted"), 6_000_000
)
MERGES = Limit(Text("結合セルの数", "The number of merged areas"), 250_000)
BAD_CELLS = Limit(
    Text("エラー値や計算結果のない数式の数", "The number of errors and formulas with no stored value"),
    100_000,
)
SHEETS = Limit(Text("シートの数", "The number of sheets"), 250)
SHARED_TAGS = Limit(
    Text("ブックの文字列と書式のタグの数", "The number of tags in the workbook's texts and styles"), 2_000_000
)
NESTING = Limit(Text("入れ子の深さ", "The depth of nesting"), 40)
TAGS = Limit(Text("XML のタグの数", "The number of XML tags"), 1_000_000)
SECTIONS = Limit(Text("表の数", "The number of tables"), 50_000)
LAYERS = Limit(Text("地層の数", "The number of layers"), 1000)
TESTS = Limit(Text("試験の数", "The number of tests"), 5000)
CASES = Limit(Text("荷重ケースの数", "The number of cases"), 100)
KINDS = Limit(Text("種類の数", "The number of them"), 500)
SUPPORTS = Limit(Text("支点の数", "The number of supports"), 5000)
PILES = Limit(Text("杭の総本数", "The number of piles"), 50_000)
PLAN_ROWS = Limit(Text("行数", "The number of rows"), 50_000)
SITUATIONS = Limit(Text("支点の数×ケースの数", "Supports times cases"), 50_000)


class TableSize(NamedTuple):
    file: Limit = FILE
    rows: Limit = ROWS
    cells: Limit = CELLS


TABLE = TableSize()
RECORD = TableSize(
    FILE._replace(most=500 * _MB), ROWS._replace(most=5_000_000), CELLS._replace(most=60_000_000)
)
RECORD_WORKBOOK = TableSize(rows=ROWS._replace(most=2**20))
