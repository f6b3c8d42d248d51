"""A support's own `head_depth_m` gives what a pile type of that length would."""

import pytest

import kuicalc


def with_a_pit(draft, depth_m=4):
    draft.place([(0, 0), (6, 0)]).join((1, 2))
    draft.columns.append("head_depth_m")
    for row, depth in zip(draft.rows, ("", depth_m), strict=True):
        row.insert(len(draft.columns) - 1, depth)
    return draft


def ratios(result):
    return {(row.support, row.case, row.check, row.segment): row.ratio for row in result.checks}


def test_the_tip_keeps_its_depth(draft):
    own = with_a_pit(draft).check()
    draft.reset().place([(0, 0), (6, 0)]).join((1, 2))
    typed = draft.add_pile("P2")
    typed["head_depth_m"], typed["segments"][0]["length_m"], draft.rows[1][2] = 4, 17, "P2"
    assert ratios(own) == ratios(draft.check())
    assert {row.pile for row in own.capacities} == {"P1", "P1(GL-4)"}


def test_a_head_below_the_top_segment_is_refused(draft):
    with_a_pit(draft, 20.8)
    with pytest.raises(kuicalc.InputError, match=r"loads\[2\].head_depth_m.*20.8 m.*F2.*ends at 21 m"):
        draft.check()


def test_the_columns_survive_a_workbook(draft, run, tmp_path):
    with_a_pit(draft).columns.append("tied")
    for row, mark in zip(draft.rows, ("TRUE", ""), strict=True):
        row.insert(len(draft.columns) - 1, mark)
    book, back = tmp_path / "book.xlsx", tmp_path / "back/project.toml"
    back.parent.mkdir()
    assert run("convert", draft.write(), book).exit_code == run("convert", book, back).exit_code == 0
    supports = kuicalc.check(back)._outcome.project.supports
    assert [(s.head_depth_m, s.is_tied) for s in supports] == [(None, True), (4, False)]


@pytest.mark.slow
def test_sizing_and_the_documents_have_the_shorter_pile(draft, run, tmp_path):
    with_a_pit(draft)
    assert run("size", draft.write(), "--out", tmp_path / "sized.toml").exit_code == 0
    sized = kuicalc.check(tmp_path / "sized.toml")
    assert sized.verdict == "ok"
    assert [s.head_depth_m for s in sized._outcome.project.supports] == [None, 4]
    sized.write_report(tmp_path / "report.html", language="en", detail="full")
    assert run("draw", tmp_path / "sized.toml", "--out", tmp_path / "plan.dxf").exit_code == 0
    for name in ("report.html", "plan.dxf"):
        assert b"(GL-4)" in (tmp_path / name).read_bytes()
