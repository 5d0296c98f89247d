"""The manual's command lines, snippets and docstrings run as they stand."""

import doctest
import inspect
import re
import shlex
from pathlib import Path

import pytest
import shapely

import orthosdg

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
        result = Path(arguments[arguments.index("-o") + 1]).read_bytes()
        assert re.search(rb'<path|<item>|"Feature"|VERTEX|GP\0\x03', result)


@pytest.mark.parametrize("snippet", found(r"^```python\n([^`]*)```"))
def test_a_snippet_runs_without_a_warning(snippet):
    names = {}
    exec(snippet, names)
    assert "orthosdg" in names


def test_the_recipe_for_gaps_adds_only_the_streets():
    names = {}
    exec(re.search(r"```python\n([^`]*)", (ROOT / "docs/recipes.md").read_text())[1], names)
    blocks, filled = (names[name].to_crs(3857).union_all() for name in ("blocks", "filled"))
    assert filled.geom_type == "Polygon" and not filled.interiors
    assert blocks.area < filled.area <= 1.001 * blocks.convex_hull.area


@pytest.mark.parametrize("snippet", found(r"^```cpp\n([^`]*)```"))
def test_the_lines_of_a_cpp_snippet_stand_in_one_tested_program(snippet):
    def code_in(text):
        return re.sub(r"// .*|\s", "", text)

    lines = [code_in(line) for line in snippet.splitlines()]
    programs = [*ROOT.glob("examples/*.cpp"), *ROOT.glob("test/*/manual_*test.cpp")]
    texts = [path.read_text() for path in programs]
    assert any(all(line in code_in(text) for line in lines) for text in texts)


@pytest.mark.parametrize(
    "item",
    [orthosdg, *dict(inspect.getmembers(orthosdg, inspect.isfunction)).values()],
    ids=lambda item: item.__name__,
)
def test_a_docstring_has_an_example_that_holds(item):
    names = {"orthosdg": orthosdg, "Point": shapely.Point, "box": shapely.box}
    example = doctest.DocTestParser().get_doctest(item.__doc__, names, item.__name__, None, 0)
    failed, tried = doctest.DocTestRunner().run(example)
    assert tried > 0 and failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```[^`]*```", "", page.read_text())
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles
            ]
