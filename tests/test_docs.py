"""The manual names every check, its links lead somewhere, and its example project passes."""

import re
from urllib.parse import unquote

import pytest
from conftest import ROOT

import kuicalc
from kuicalc.design.checks import TITLES
from kuicalc.document.blocks import VERDICT_WORDS

PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")])


def prose(page):
    """A page's text without its blocks of code."""
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text("utf-8"))


def anchors(page):
    """The anchors of a page's headings, as GitHub makes them. A heading that repeats gets a number."""
    slugs = [
        re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
        for heading in re.findall(r"(?m)^#+ (.+)$", prose(page))
    ]
    return {f"{slug}-{n}" if (n := slugs[:at].count(slug)) else slug for at, slug in enumerate(slugs)}


def broken_links(page):
    links = re.findall(r"\]\(([^)\s]+)[^)]*\)", re.sub(r"`[^`\n]*`", "", prose(page)))
    for link in (link for link in links if not re.match(r"[a-z]+:", link)):
        name, _, anchor = unquote(link).partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield link


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_every_relative_link_and_anchor_resolves(page):
    assert list(broken_links(page)) == []


def test_a_missing_file_or_heading_is_found(tmp_path):
    page = tmp_path / "a.md"
    page.write_text(
        "# `check --json`\n## 判定（例）\n## 判定（例）\n```sh\n# comment\n```\n"
        "[a](#check---json) [b](a.md#判定例-1) [c](https://example.com) [`d`](b.md) [e](#comment)\n",
        "utf-8",
    )
    assert list(broken_links(page)) == ["b.md", "#comment"]


def test_the_english_page_of_verdicts_names_every_check():
    text = prose(ROOT / "docs/verdicts.md")
    assert [name for name in TITLES if f"`{name}`" not in text] == []


def test_the_japanese_page_of_verdicts_has_the_words_that_are_printed():
    text = prose(ROOT / "docs/ja/verdicts.md")
    rows = [f"| {title.ja} | `{name}` |" for name, title in TITLES.items()]
    rows += [f"| {word.ja} |" for word in VERDICT_WORDS.values()]
    assert [row for row in rows if row not in text] == []


def test_the_example_of_a_project_file_passes(tmp_path):
    text = (ROOT / "docs/project-file.md").read_text("utf-8")
    for name, language in (("project.toml", "toml"), ("loads.csv", "csv")):
        (tmp_path / name).write_text(re.search(rf"(?s)```{language}\n(.*?)```", text)[1], "utf-8")
    assert kuicalc.check(tmp_path / "project.toml").verdict == "ok"
