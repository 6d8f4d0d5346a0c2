"""The Pythons that the set-up accepts, and that the package and the manual name."""

import json
import re

import pytest

from harvest_planner.domain.system import pythons
from harvest_planner.ui.engine import pip_command

USUAL = {"version": [3, 12], "platform": "win-amd64", "is_64_bit": True, "has_pip": True}


@pytest.mark.parametrize(
    "facts",
    [
        {"version": [3, 9]},
        {"version": [3, 14]},
        {"platform": "linux-aarch64"},
        {"platform": "macosx-10.13-universal2"},
        {"platform": "macosx-14.0-arm64"},
        {"platform": "linux-x86_64", "version": [3, 14], "is_free_threaded": True},
    ],
)
def test_a_python_that_has_wheels_is_accepted(facts):
    assert pip_command.pip_launcher(json.dumps({**USUAL, **facts}), None) == ["-m", "pip"]


@pytest.mark.parametrize(
    "facts",
    [
        {"version": [3, 8]},
        {"version": [3, 15]},
        {"platform": "win-arm64"},
        {"platform": "win32", "is_64_bit": False},
        {"platform": "linux-x86_64", "is_64_bit": False},
        {"platform": "linux-ppc64le"},
        {"platform": "mingw_x86_64_ucrt_gnu"},
        {"version": [3, 14], "is_free_threaded": True},
        {"implementation": "pypy"},
    ],
)
def test_any_other_is_refused_with_the_versions_to_install(facts):
    with pytest.raises(pip_command.UnfitPythonError, match=r"from 3\.9 to 3\.14"):
        pip_command.pip_launcher(json.dumps({**USUAL, **facts}), None)


def test_the_package_requires_the_same_range(repository):
    wanted = f'requires-python = ">={pythons.versions()["oldest"]},<3.{pythons.NEWEST[1] + 1}"'
    assert wanted in (repository / "pyproject.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("folder", ["docs/guide", "docs/guide/pt"])
@pytest.mark.parametrize("page", ["install.md", "troubleshooting.md"])
def test_the_manual_names_the_same_range(repository, folder, page):
    text = (repository / folder / page).read_text(encoding="utf-8")
    assert set(re.findall(r"(3\.\d+) (?:to|a) (3\.\d+)", text)) == {(*pythons.versions().values(),)}
