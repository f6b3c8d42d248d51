"""A segment answers for itself, so that a new kind needs no change outside its own file."""

import ast
from dataclasses import replace
from typing import ClassVar, Literal

import pytest
from conftest import ROOT

from kuicalc.core.errors import InputError, OutOfScope
from kuicalc.core.text import Text
from kuicalc.design.evaluation import check_project
from kuicalc.design.evaluation.materials import materials
from kuicalc.design.sizing.search import size
from kuicalc.files.programs.st_bridge.new_sections import section_for
from kuicalc.mechanics.body.kinds import KINDS, by_kind
from kuicalc.mechanics.body.rc import RcSegment
from kuicalc.mechanics.body.segment import AllowableStresses, Pipe, Segment

SOURCE = ROOT / "src/kuicalc"
# What must name kinds, as it translates them to or from a list of its own.
NAMES_KINDS = (
    "mechanics/body/",
    "design/calculators/",  # each is for one kind
    "design/sizing/sections.py",  # it refuses a kind that it does not list
    "files/programs/st_bridge/new_sections.py",  # and so does this
    "web/editing/forms.py",  # the page's labels and lists of sizes
    "web/editing/new_piles.py",
    "web/editing/places.py",
)


class Lined(RcSegment):
    """Concrete cast in a pipe. It borrows the formulas, and gives its own answers."""

    materials: ClassVar = ("pipe", "concrete")
    pipe: ClassVar = Pipe(12, "SKK400", 235, "steel_wall_mm")

    kind: Literal["lined"]

    def allowable_stresses(self, sheet, material):
        if material == "pipe":
            return AllowableStresses("SKK400", 235, 1, 2, 3)
        return super().allowable_stresses(sheet, material)

    def remedy(self, name):
        return Text("鋼管を厚く", "Thicken the lining.")


def test_a_kind_that_leaves_a_question_unanswered_fails_at_once():
    class Timber(Segment):
        is_cast_in_place: ClassVar = False

        kind: Literal["timber"]

    with pytest.raises(TypeError, match=r"Timber does not answer .*is_hollow, materials, pipe, remedy"):
        by_kind(*KINDS.values(), Timber)
    with pytest.raises(TypeError, match="abstract"):
        Timber(kind="timber", length_m=5, diameter_mm=300)


def test_a_kind_may_not_inherit_the_answers_of_another():
    with pytest.raises(TypeError, match="Lined would pass as a RcSegment"):
        by_kind(*KINDS.values(), Lined)


def lined(draft):
    draft.make_cast_in_place().cases["E"]["shear_kn"] = 3000
    project = draft.check()._outcome.project
    pile = project.piles["P1"].model_copy(update={"segments": (Lined(**draft.segment | {"kind": "lined"}),)})
    return replace(project, piles={"P1": pile})


def test_a_new_kind_is_checked_and_reported_by_its_own_answers(draft):
    pile = (project := lined(draft)).piles["P1"]
    findings = {(f.name, f.case): f for f in check_project(project).findings}
    assert not list(pile.faults()) and pile.is_cast_in_place and pile.restraint == "fixed"
    assert pile.joint_head.bars == "24-D25" and "body-details" in {name for name, _ in findings}
    assert "Thicken the lining." in findings["body-shear", "E"].advice.en
    assert [(one.part.en, one.grade.en) for one in materials(project)][:2] == [
        ("Pile's pipe", "SKK400"),
        ("Pile's concrete", "Fc27"),
    ]
    assert [key for key, _ in pile.segments[0].corrosion_faults(12)] == ["steel_wall_mm"]


def test_sizing_refuses_a_kind_that_it_has_no_rules_for(draft):
    with pytest.raises(InputError, match='A pile with a "lined" segment cannot be sized'):
        size(lined(draft))


def test_st_bridge_refuses_a_kind_that_it_has_no_section_for(draft):
    with pytest.raises(OutOfScope, match='A "lined" segment cannot be written'):
        section_for(lined(draft).piles["P1"], True)


def _names_a_kind(node):
    """A kind's class, or a kind's name in a comparison or as a key. "steel" alone is also a material."""
    if isinstance(node, ast.ImportFrom | ast.Attribute):
        names = {one.name for one in node.names} if isinstance(node, ast.ImportFrom) else {node.attr}
        return bool(names & {base.__name__ for one in KINDS.values() for base in one.__mro__[:-4]})
    if isinstance(node, ast.Dict):
        return len({key.value for key in node.keys if isinstance(key, ast.Constant)} & set(KINDS)) > 1
    if isinstance(node, ast.Compare | ast.MatchValue):
        words = {one.value for one in ast.walk(node) if isinstance(one, ast.Constant)} & set(KINDS)
        return bool(words - {"steel"} or (words and "kind" in ast.unparse(node)))
    return False


def test_no_other_source_asks_a_segment_its_kind():
    found = [
        f"{name}:{node.lineno}"
        for path in SOURCE.rglob("*.py")
        if not (name := path.relative_to(SOURCE).as_posix()).startswith(NAMES_KINDS)
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if _names_a_kind(node)
    ]
    assert not found
