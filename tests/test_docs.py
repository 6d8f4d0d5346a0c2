"""The docs' links lead somewhere, and what they say of the source and its settings is so."""

import re
from enum import Enum
from pathlib import Path

import pytest

from harvest_planner.domain.scenarios.scenario import Scenario
from harvest_planner.domain.scenarios.setting import Option, Scope
from harvest_planner.domain.scenarios.settings import declared

ROOT = Path(__file__).resolve().parents[1]
DOCS, GUIDE = ROOT / "docs", ROOT / "docs/guide"
PAGES = sorted(
    [*DOCS.rglob("*.md"), *ROOT.glob("*.md"), *ROOT.glob("sample/*.md"), *ROOT.glob("tests/*/*.md")]
)
FOLDERS = ("domain", "engine", "growth", "inventory", "register", "report", "solver", "ui")
FOLDERS += ("benchmarks", "scripts", "tests")
SOURCES = [*ROOT.glob("*.py"), *(path for each in FOLDERS for path in (ROOT / each).rglob("*.py"))]


def read(path):
    return path.read_text(encoding="utf-8")


def name_of(path):
    return path.relative_to(ROOT).as_posix()


def links(page):
    """Each file of ours that the page links to or shows, with the anchor in it."""
    for target, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", read(page)):
        yield (page.parent / target).resolve() if target else page, anchor


def anchors(page):
    """Those that GitHub makes of the headings."""
    headings = re.findall(r"^#+ (.*)", read(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_every_link_anchor_and_picture_resolves(page):
    for target, anchor in links(page):
        assert target.is_file()
        assert not anchor or anchor in anchors(target)


def test_every_page_is_in_an_index():
    listed = {target for index in DOCS.rglob("README.md") for target, _ in links(index)}
    assert set(DOCS.rglob("*.md")) - listed == set()


@pytest.mark.parametrize("page", sorted(GUIDE.glob("*.md")), ids=name_of)
def test_each_page_of_the_guide_has_a_portuguese_twin(page):
    twin = GUIDE / "pt" / page.name
    assert twin.is_file()
    # The Portuguese contents also stand in for the README. The last sections on installing are
    # for programmers.
    if page.name not in ("README.md", "install.md"):
        assert read(page).count("\n## ") == read(twin).count("\n## ")


def test_the_source_files_that_the_docs_name_exist():
    named = {name for page in PAGES for name in re.findall(r"`([a-z_/]+\.py)`", read(page))}
    paths = [f"/{name_of(path)}" for path in SOURCES]
    assert named
    assert [name for name in named if not any(path.endswith(f"/{name}") for path in paths)] == []


def test_the_pages_that_the_source_names_exist():
    named = {name for path in SOURCES for name in re.findall(r"docs/[\w/-]+\.md", read(path))}
    assert named
    assert [name for name in named if not (ROOT / name).is_file()] == []


def row_of(setting):
    default = getattr(Scenario, setting.name, "next year")
    if isinstance(setting, Option):
        values = [each.value for each in setting.choices or ()] or ["true", "false"]
        allowed, own = ", ".join(f"`{each}`" for each in values), ""
        default = f"`{default.value if isinstance(default, Enum) else str(default).lower()}`"
    else:
        unit = "(a share)" if setting.scale == 100 else setting.unit
        allowed = f"{setting.low:.10g} to {setting.high:,.10g} {unit}".strip()
        allowed = allowed.replace(",", "") if setting.name == "start_year" else allowed
        own = {Scope.FOREST: "", Scope.MODEL: "species"}.get(setting.scope, "owner")
        default = "off" if default is None else default
        default = default if isinstance(default, str) else f"{default:,g}"
    meaning = f"**{setting.label}.** {setting.tooltip}"
    return f"| `{setting.name}` | {meaning} | {default} | {allowed} | {own} |"


def test_every_setting_is_on_the_page_of_settings_as_it_is_declared():
    page = read(DOCS / "reference/settings.md")
    missing = [row for row in map(row_of, declared().values()) if row not in page]
    assert not missing, "Put these rows in docs/reference/settings.md:\n" + "\n".join(missing)
    assert sorted(re.findall(r"^\| `(\w+)` \|", page, re.MULTILINE)) == sorted(vars(Scenario()))
