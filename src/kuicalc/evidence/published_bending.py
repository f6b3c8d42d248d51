"""The figures for the joint and the filled head."""

from collections.abc import Iterator

import numpy as np

from kuicalc.core.text import Text
from kuicalc.evidence.figures import Figure, Known, Study, calculate, rows_of, tested
from kuicalc.lab.envelope import Envelope, peaks_of

_MISPRINTED_MY = Text(
    "原典の My は、同じ行の Kθ·θy と矛盾する（誤植）。",
    "The printed My contradicts Kθ·θy in its own row: a misprint.",
)
_TWO_CIRCLES = Text(
    "2 重配筋の試験体では、原典に記載の方法で My が 13～18%、Kθ が 21～30% 小さくなる。原因は不明で、合わせ込みはしていない。",
    "With two circles of bars the stated method gives My 13-18% and Kθ 21-30% lower. The cause is unknown, and nothing is fitted.",
)
_OWN_MODULUS = Text(
    "原典はこの試験体に実測のヤング係数（値の記載なし）を用いている。本計算は 205,000 N/mm²。",
    "The source used this specimen's own Young's modulus, which it does not give. We use 205,000 N/mm².",
)
_JOINT_KEYS = ("my_knm", "mu_knm", "theta_y_rad", "k_theta_knm_rad", "k_e_n_mm", "k_n_mm", "fixity")
# The range of our value over the printed one that is on record for rows 27 to 29.
_TWO_CIRCLE_RANGES = {
    "my_knm": (0.815, 0.875),
    "k_theta_knm_rad": (0.695, 0.795),
    "theta_y_rad": (0.815 / 0.795, 0.875 / 0.695),
}
_PRINTED_THETA_95 = {"1": ("0.0355", "0.0344"), "2": ("0.0269", "0.0217"), "3": ("0.0146", "0.0120")}


def _known_in_joint(number: int, key: str, row: dict[str, str]) -> Known | None:
    printed = float(row[f"printed_{key}"])
    if number in (4, 7) and key == "my_knm":
        own = float(row["printed_k_theta_knm_rad"]) * float(row["printed_theta_y_rad"])
        return Known("source-mistake", _MISPRINTED_MY, (own * 0.975, own * 1.025))
    if number >= 27 and key in _TWO_CIRCLE_RANGES:
        lowest, highest = _TWO_CIRCLE_RANGES[key]
        return Known("unexplained", _TWO_CIRCLES, (printed * lowest, printed * highest))
    if key == "k_e_n_mm" and (6 <= number <= 8 or 16 <= number <= 20):
        return Known("explained", _OWN_MODULUS, (printed * 0.97, printed * 1.03))
    return None


def _joint() -> Iterator[Figure]:
    for row in rows_of("joint"):
        result = calculate("joint", row)
        for key in _JOINT_KEYS:
            if printed := row[f"printed_{key}"]:
                yield Figure(
                    row["no"],
                    key,
                    printed,
                    result[key],
                    0.025,
                    known=_known_in_joint(int(row["no"]), key, row),
                )


def _cracked_section() -> Iterator[Figure]:
    for number, row in enumerate(rows_of("cracked-section"), 1):
        result = calculate("joint-stress", row, modular_ratio=15)
        for key in ("concrete_mpa", "bar_tension_mpa"):
            yield Figure(str(number), key, row[f"printed_{key}"], result[key])


def _filled_head() -> Iterator[Figure]:
    for row in rows_of("filled-head"):
        result = calculate("filled-head", row)
        for key in ("ny_kn", "mpc_knm", "cft_mu_knm"):
            yield Figure(row["case"], key, row[f"printed_{key}"], result[key], 0.001)
        yield Figure(row["case"], "mu_knm", None, result["mu_knm"], tested=tested(row, "test_mmax_knm"))
        yield Figure(
            row["case"], "theta_95_rad", None, result["theta_95_rad"], tested=tested(row, "test_theta_95_rad")
        )


def envelopes(case: str) -> list[Envelope]:
    """The envelopes of a specimen's table of peaks, positive and negative."""
    rows = [row for row in rows_of("filled-head-cycles") if row["case"] == case]
    rotation, moment, cycle = (
        np.array([float(row[key]) for row in rows]) for key in ("rotation_rad", "moment_knm", "cycle")
    )
    strokes = peaks_of(rotation, moment, np.sign(moment), cycle)
    return [Envelope.of([stroke for stroke in strokes if stroke.sign == sign]) for sign in (1, -1)]


def _cycles() -> Iterator[Figure]:
    for specimen in rows_of("filled-head"):
        sides = envelopes(case := specimen["case"])
        for sign, envelope, printed in zip("+-", sides, _PRINTED_THETA_95[case], strict=True):
            yield Figure(case + sign, "theta_95_rad", printed, envelope.fall_to(0.95).rotation, 0.03)
        yield Figure(case, "mmax_knm", specimen["test_mmax_knm"], sum(side.top for side in sides) / 2, 0.001)


STUDIES = (
    Study("joint", Text("杭頭接合部（表 1～3）", "Joint (tables 1 to 3)"), _joint),
    Study("cracked-section", Text("ひび割れ断面の応力度", "Stresses in a cracked section"), _cracked_section),
    Study("filled-head", Text("中詰め部の曲げ（表 2.3）", "Filled head (table 2.3)"), _filled_head),
    Study(
        "filled-head-cycles",
        Text("中詰め部の繰返し載荷（表 2.6）", "Filled head, cyclic peaks (table 2.6)"),
        _cycles,
    ),
)
