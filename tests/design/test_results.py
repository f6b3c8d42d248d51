"""A result is frozen plain data, which needs no analysis to be read."""

import dataclasses
import io
import pickle
import subprocess
import sys

import pytest
from conftest import ROOT
from outcomes import analysis_of, words_of

import kuicalc
from kuicalc.core.text import Message, Text
from kuicalc.reports.project import project_document

LIVE = tuple(f"kuicalc.design.{part}" for part in ("analysis", "engine", "checks", "evaluation"))
REPORT = f"""
import pickle, sys
with open(sys.argv[1], "rb") as file:
    pickle.load(file).write_report(sys.argv[2], detail="full")
print(*(name for name in sys.modules if name.startswith({LIVE})))
"""


class OnlyData(pickle.Unpickler):
    def find_class(self, module, name):
        assert not module.startswith(LIVE), (module, name)
        return super().find_class(module, name)


@pytest.mark.slow
@pytest.mark.parametrize("example", ["l-shaped", "screw", "subsiding", "cast-in-place"])
def test_a_result_from_a_pickle_is_equal_and_says_the_same(example):
    result, again = (kuicalc.check(ROOT / "examples" / example / "project.toml") for _ in range(2))
    copy = OnlyData(io.BytesIO(pickle.dumps(result))).load()
    assert copy == result and copy._outcome == result._outcome == again._outcome
    assert copy._outcome.findings == again._outcome.findings
    assert copy.to_dict() == again.to_dict()
    assert words_of(project_document(copy._outcome, detail="full")) == words_of(
        project_document(again._outcome, detail="full")
    )


def test_outcomes_that_differ_only_in_their_working_are_unequal(draft):
    before = draft.check()._outcome
    draft.boring["layers"][0]["unit_weight_kn_m3"] = 19
    after = draft.check()._outcome
    assert before != after
    assert before != after.having(foundation=before.foundation)


@pytest.mark.slow
def test_another_process_writes_the_report_without_loading_the_analysis(draft, tmp_path):
    draft.loads(E=-200)
    (result := draft.check()).write_report(here := tmp_path / "here.html", detail="full")
    (kept := tmp_path / "result.pickle").write_bytes(pickle.dumps(result))
    loaded = subprocess.check_output([sys.executable, "-c", REPORT, kept, there := tmp_path / "there.html"])
    assert loaded.split() == []
    assert there.read_bytes() == here.read_bytes()


def test_nothing_in_a_result_can_be_set(draft):
    outcome = draft.check()._outcome
    for name in ("findings", "warnings"):
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(outcome, name, ())
    with pytest.raises(AttributeError):
        outcome.findings[0].verdict = "ok"
    with pytest.raises(TypeError):
        outcome.findings[0].batch.values["N"] = 0.0


def test_a_cached_sheet_cannot_be_changed_and_its_branch_can(draft):
    analysis = analysis_of(draft.check())
    of_type, name = analysis.of_type("P1"), Text("試験", "Test")
    for sheet in (of_type.section(0), of_type.bearing(analysis.ground("B1", "L"), "long").sheet):
        steps = list(sheet.steps)
        for change in (
            lambda s: s.given("x", 1.0, "", name),
            lambda s: s.remark(name),
            lambda s: s.include(s),
        ):
            with pytest.raises((TypeError, AttributeError)):
                change(sheet)
            change(sheet.branch())
        assert list(sheet.steps) == steps and "x" not in sheet.values


def test_reading_other_parts_first_does_not_change_the_coefficients(draft):
    one, other = (draft.check() for _ in range(2))
    other.to_dict()
    project_document(other._outcome, detail="full")
    assert one._outcome.coefficients == other._outcome.coefficients
    assert "steel_modulus_mpa" in {used.key for used in one._outcome.coefficients}


@pytest.mark.slow
def test_every_reason_and_warning_of_the_failing_cases_has_a_code():
    said = []
    for project in sorted((ROOT / "tests/cases/unsafe").glob("*/project.toml")):
        outcome = kuicalc.check(project)._outcome
        said += [*outcome.warnings, *(f.reason for f in outcome.findings if f.reason and f.verdict != "ok")]
    assert len(said) > 30
    assert [text.en for text in said if not isinstance(text, Message)] == []
