"""A boring's layers as a table."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import messages, parse
from kuicalc.core.schema.glossary import unit_of
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.borings.log import out_of_order
from kuicalc.files.reader import Files, refusal
from kuicalc.files.tables.cells import NO_VALUE, name_in, some
from kuicalc.files.tables.choice import NO_CHOICE, Choice
from kuicalc.files.tables.finder import read_table
from kuicalc.files.tables.headers import Known, known_keys
from kuicalc.files.tables.table import NOTE_HEADERS, Table
from kuicalc.mechanics.ground.layer import TypedLayer

_OTHER_HEADERS = {
    "深度": "bottom_m",
    "土質": "soil",
    "土質区分": "soil",
    "土質名": "name",
    "qu": "qu_kpa",
    "下端": "bottom_m",
    "下端深さ": "bottom_m",
    "Fc": "fines_percent",
    "E0": "e0_kpa",
    "pc": "pc_kpa",
    "Vs": "vs_m_s",
    "γ": "unit_weight_kn_m3",
    "平均N値": "n",
    **dict.fromkeys(("top_m", "上端深度", "上端"), "top_m"),
    **dict.fromkeys(("thickness_m", "層厚"), "thickness_m"),
    **dict.fromkeys(("no", "番号", "層番号"), "number"),
    **dict.fromkeys(NOTE_HEADERS, "note"),
}

# Clays have some 12 to 50 kN/m² for each blow. A value in tf/m² or kgf/cm² falls below these bounds.
_QU_PER_BLOW_KPA = (3, 150)
_RESTATED = ("top_m", "thickness_m", "number")
_SOUNDING = re.compile("[wn]sw|半回転", re.IGNORECASE)


def order_faults(layers: Sequence[TypedLayer]) -> list[tuple[int, Text]]:
    tops = [0.0, *(layer.bottom_m for layer in layers)]
    return [
        (index, out_of_order(tops[index], layer.bottom_m))
        for index, layer in enumerate(layers)
        if layer.bottom_m <= tops[index]
    ]


def read_layer_table(files: Files, path: Path, choice: Choice = NO_CHOICE) -> list[TypedLayer]:
    keys = TypedLayer.key_names()
    table = read_table(
        files,
        path,
        known_keys(keys) | {text: Known(key, unit_of(key)) for text, key in _OTHER_HEADERS.items()},
        choice,
    ).with_data()
    if any(
        _SOUNDING.search(normalise(name_in(cell)))
        for row in table.grid.rows[: table.header_row + 1]
        for cell in row
    ):
        message = Message(
            "sounding-not-usable",
            "これはスクリューウエイト貫入試験（SWS 試験）の記録です。杭の支持力式は標準貫入試験の N 値によるため、使えません。"
            "ボーリング柱状図か、その N 値による地層の表を指定してください。",
            "This is a screw weight sounding (SWS). It cannot be used, as the pile formulas rest on the N of standard "
            "penetration tests. Give a boring log, or a table of layers from one.",
        )
        raise refusal(path, message)
    limits.LAYERS.require(len(table.data_rows), path)
    problems = [
        table.header_problem(column, messages.unknown_key(column.header, keys))
        for column in table.columns
        if not column.key
    ]
    layers: dict[int, TypedLayer] = {}
    for row in table.data_rows:
        values = {
            key: cell
            for key, cell in table.values(row).items()
            if cell not in NO_VALUE and key not in _RESTATED
        }
        values |= {key: name_in(values[key]) for key in ("name", "note") if key in values}
        if "name" in values:
            values.setdefault("soil", values["name"])
        problems += table.row_problems(row)
        try:
            layers[row] = parse(TypedLayer, values)
        except InputError as error:
            problems += [
                table.problem(row, str(problem.place), problem.message) for problem in error.problems
            ]
    problems += [
        table.problem(list(layers)[index], "bottom_m", message)
        for index, message in order_faults(list(layers.values()))
    ]
    if problems := problems or list(_contradictions(table, layers)):
        raise InputError(problems)
    files.readings.append(table.reading)
    return list(layers.values())


def _contradictions(table: Table, layers: dict[int, TypedLayer]) -> Iterator[Problem]:
    """A top or a thickness only repeats the bottoms. If it disagrees, a row is missing or mistyped."""
    top = 0.0
    for row, layer in layers.items():
        for key, expected in (("top_m", top), ("thickness_m", layer.bottom_m - top)):
            stated = read_number(table.values(row).get(key))
            if stated is not None and abs(stated - expected) > 0.011:
                message = Message(
                    "depths-contradict",
                    f"{stated:g} m は、下端深度から求めた {expected:g} m と合いません。層の抜けや誤記を直してください。",
                    f"{stated:g} m is not the {expected:g} m that the bottoms give. Look for a missing or mistyped layer.",
                    stated_m=stated,
                    expected_m=expected,
                )
                yield table.problem(row, key, message)
        top = layer.bottom_m


def unlikely_values(layers: Sequence[TypedLayer]) -> Iterator[Text]:
    """Warnings of values that are in range, but that another unit would explain better."""
    if odd := [
        f"GL−{layer.bottom_m:g} m: qu = {layer.qu_kpa:g}, N = {layer.n:g}"
        for layer in layers
        if layer.soil == "clay" and layer.qu_kpa and layer.n and layer.n >= 2
        if not _QU_PER_BLOW_KPA[0] <= layer.qu_kpa / layer.n <= _QU_PER_BLOW_KPA[1]
    ]:
        names = some(odd)
        yield Message(
            "strength-does-not-suit-n",
            f"一軸圧縮強さが N 値に見合いません（{names.ja}）。単位が kN/m² か確認してください。",
            f"The unconfined strength does not suit N ({names.en}). Check that it is in kN/m².",
        )
    fines = [layer.fines_percent for layer in layers if layer.fines_percent]
    if fines and max(fines) <= 1:
        yield Message(
            "fines-look-like-shares",
            "細粒分含有率がすべて 1 % 以下です。割合（0.18）ではなく百分率（18）で入力されているか確認してください。",
            "No layer has more than 1 % of fines. Check that they are percentages (18), and not shares (0.18).",
        )
