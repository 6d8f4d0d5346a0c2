import ast
import posixpath
import re
import sys
from configparser import ConfigParser
from pathlib import PurePosixPath
from zipfile import ZipFile

import pytest

from build_zip import build_zip, plugin_version
from harvest_planner.domain.text import plain
from harvest_planner.domain.version import VERSION


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    with ZipFile(build_zip(tmp_path_factory.mktemp("zip"))) as opened:
        yield opened


def test_zip_is_one_folder_without_tests_or_caches(archive):
    paths = [PurePosixPath(name) for name in archive.namelist()]
    assert {path.parts[0] for path in paths} == {"harvest_planner"}
    assert not {part for path in paths for part in path.parts} & {"tests", "__pycache__", ".build"}
    assert sum(entry.compress_size for entry in archive.infolist()) < 25_000_000


def test_zip_holds_what_the_plugin_opens(archive):
    metadata = ConfigParser()
    metadata.read_string(archive.read("harvest_planner/metadata.txt").decode())
    needed = ["LICENSE", "engine/launch.py", "engine/requirements.txt", "sample/forest.gpkg"]
    for name in [*needed, metadata["general"]["icon"]]:
        assert f"harvest_planner/{name}" in archive.namelist()


def test_shipped_code_parses_as_python_3_9(archive):
    sources = [name for name in archive.namelist() if name.endswith(".py")]
    assert sources
    for name in sources:
        ast.parse(archive.read(name), name, feature_version=(3, 9))


def test_plugin_and_package_have_one_version(repository):
    assert f'\nversion = "{plugin_version()}"\n' in (repository / "pyproject.toml").read_text()
    assert plugin_version() == VERSION


def test_zip_has_no_binaries_but_the_sample_and_the_pictures(archive):
    endings = {PurePosixPath(name).suffix for name in archive.namelist()}
    assert endings == {"", ".py", ".txt", ".md", ".qrc", ".svg", ".ts", ".png", ".gpkg"}


def test_every_link_in_the_manual_leads_somewhere(archive):
    pages = {n: archive.read(n).decode() for n in archive.namelist() if n.endswith(".md")}
    for name, text in pages.items():
        for target, heading in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", text):
            page = posixpath.normpath(f"{name}/../{target}") if target else name
            assert page in archive.namelist(), name
            headings = map(plain, re.findall(r"^#+ (.*)", pages.get(page, ""), re.MULTILINE))
            assert not heading or plain(heading) in headings, (name, heading)


def test_every_dependency_is_bounded(repository):
    for line in (repository / "engine/requirements.txt").read_text().splitlines():
        assert re.fullmatch(r"[\w-]+>=[\d.]+,<[\d.]+(; .+)?", line)


def test_domain_imports_only_the_standard_library(repository):
    imported = set()
    for path in (repository / "domain").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                imported.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.level == 0:
                imported.add(node.module)
    assert {name.split(".")[0] for name in imported} <= sys.stdlib_module_names
