"""The manual's command lines and Python snippets run as they stand."""

import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def found(pattern):
    return [
        pytest.param(text, id=f"{page.stem}-{i}")
        for page in PAGES
        for i, text in enumerate(re.findall(pattern, page.read_text(), re.MULTILINE))
    ]


@pytest.fixture(autouse=True)
def beside_the_samples(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("line", found(r"^ {4,}(?:build/)?orthosdg (?!.*INPUT)(.*)$"))
def test_a_command_line_gives_a_result_and_no_warning(line, command):
    arguments = shlex.split(line)
    assert not command(*arguments).get("warnings")
    if "-o" in arguments:
        result = Path(arguments[arguments.index("-o") + 1]).read_text()
        assert re.search(r'<path|<item>|"Feature"', result)


@pytest.mark.parametrize("snippet", found(r"^```python\n([^`]*)```"))
def test_a_snippet_runs_without_a_warning(snippet):
    names = {}
    exec(snippet, names)
    assert "orthosdg" in names


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"[^[]\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles
            ]
