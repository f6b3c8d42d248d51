"""What differs on Windows, as far as it can be shown on any system."""

import ntpath
import sys
import tomllib
from pathlib import Path, PureWindowsPath

import pytest

from kuicalc.files.paths import rebased
from kuicalc.files.project.contents import read_contents
from kuicalc.files.project.edited import edited_files
from kuicalc.files.project.reader import read_project
from kuicalc.files.project.toml_reader import parse_toml
from kuicalc.files.project.toml_sync import synced

SHARED = PureWindowsPath(r"\\nas\job\b.xml")


@pytest.mark.parametrize(
    "written", [r'"\\nas\job\b.xml"', r'"\\\\nas\\job\\b.xml"', r"'\\nas\job\b.xml'", '"//nas/job/b.xml"']
)
def test_a_path_on_a_share_is_read_and_saved(written):
    text = f"log = {written}\n"
    data = parse_toml(text, Path())
    saved = synced(text, data | {"title": "x"})
    for read in (data, tomllib.loads(saved), parse_toml(saved, Path())):
        assert PureWindowsPath(read["log"]) == SHARED


def test_an_escaped_letter_in_a_path_stays_that_letter():
    assert parse_toml(r'loads = "\u8377\u91cd.csv"', Path()) == {"loads": "荷重.csv"}


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        (r"\\nas\job\b.xml", r"C:\a\p.toml", r"C:\b\p.toml", "//nas/job/b.xml"),
        ("¥¥nas¥job¥b.xml", r"\\nas\job\p.toml", r"\\nas\job\x\p.toml", "//nas/job/b.xml"),
        (r"logs\b.xml", r"\\nas\job\p.toml", r"\\nas\job\v2\p.toml", "../logs/b.xml"),
        (r"logs\b.xml", r"\\nas\job\p.toml", r"\\nas\other\p.toml", "//nas/job/logs/b.xml"),
        (r"..\b.xml", r"C:\a\x\p.toml", r"D:\p.toml", "C:/a/b.xml"),
        (r"D:\logs\b.xml", r"C:\a\p.toml", r"E:\p.toml", "D:/logs/b.xml"),
        (r"\logs\b.xml", r"C:\a\p.toml", r"E:\p.toml", "C:/logs/b.xml"),
    ],
)
def test_rebasing_by_the_rules_of_windows(name, old, new, expected):
    assert rebased(name, old, new, ntpath) == expected


@pytest.mark.skipif(sys.platform == "win32", reason="two slashes lead to a local file only on POSIX")
def test_a_sized_project_keeps_a_path_on_a_share(draft, tmp_path):
    project, shared = draft.write(), "\\" + str(tmp_path / "loads.csv").replace("/", "\\")
    project.write_text(project.read_text("utf-8").replace('"loads.csv"', f'"{shared}"'), "utf-8")
    target = tmp_path / "v2/sized.toml"
    contents = read_contents(project, target)
    (saved,) = edited_files(contents, project, target, [], contents.supports, "en").values()
    assert tomllib.loads(saved.decode())["loads"] == f"/{tmp_path}/loads.csv"


def test_names_that_excel_would_change_are_guarded_and_come_back(draft, run, tmp_path):
    names = ["1-2", "001", "1E2", "MAR1", "F1", "12"]
    draft.rows = [[name, "B1", "P1", 1, 800, 1000] for name in names]
    run("convert", draft.write(), tmp_path / "book.xlsx")
    run("convert", tmp_path / "book.xlsx", tmp_path / "back.toml")
    cells = [line.split(",")[0] for line in (tmp_path / "back-loads.csv").read_text("utf-8").splitlines()[1:]]
    assert cells == ["'1-2", "'001", "'1E2", "'MAR1", "F1", "12"]
    assert [support.name for support in read_project(tmp_path / "back.toml").supports] == names
