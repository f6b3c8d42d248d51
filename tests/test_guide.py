"""The guide's commands are run and its edits are made, in order, and what it quotes must be in the output."""

import re
import shlex
import shutil
import tomllib
from pathlib import Path

import ezdxf
import pytest
import tomlkit
from conftest import ROOT
from pypdf import PdfReader

GUIDES = {"en": ROOT / "docs/guide.md", "ja": ROOT / "docs/ja/guide.md"}


def blocks_of(language):
    return re.findall(r"(?ms)^```(\w+)\n(.*?)^```", GUIDES[language].read_text("utf-8"))


def merged(old, new):
    return old | {
        key: merged(old.get(key, {}), value) if isinstance(value, dict) else value
        for key, value in new.items()
    }


def squeezed(text):
    return re.sub(r"\s", "", text)


def test_both_languages_give_the_same_commands():
    english, japanese = ([text for kind, text in blocks_of(language) if kind == "sh"] for language in GUIDES)
    assert english == japanese


@pytest.mark.slow
@pytest.mark.parametrize("language", GUIDES)
def test_the_guide_leads_to_a_report_and_drawings(language, run, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples/guide", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    project, statuses, output = Path("job/project.toml"), [], ""
    for kind, text in blocks_of(language):
        if kind == "toml":
            project.write_text(
                tomlkit.dumps(merged(tomllib.loads(project.read_text("utf-8")), tomllib.loads(text))), "utf-8"
            )
        elif kind == "sh":
            result = run(*shlex.split(text)[1:], "--lang", language)
            statuses.append(result.exit_code)
            output = squeezed(result.stdout)
        else:
            assert not [line for line in text.splitlines() if squeezed(line) not in output], result.stdout
    assert statuses.count(1) == 1 and set(statuses) == {0, 1}  # only the first check fails
    assert "2026-041" in PdfReader("report.pdf").pages[0].extract_text()
    assert len(ezdxf.readfile("piles.dxf").modelspace().query("CIRCLE[layer=='PILE']")) == 8
