import json
import shutil
import subprocess
import sys

import pytest


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_installed_wheel_solves_outside_the_checkout(repository, tmp_path):
    source, environment = tmp_path / "any name", tmp_path / "environment"
    shutil.copytree(repository, source, ignore=shutil.ignore_patterns(".*", "build", "dist"))
    shutil.copy(source / "sample" / "forest.gpkg", tmp_path)
    pip = (sys.executable, "-m", "pip")
    run(*pip, "wheel", "--no-deps", source, cwd=tmp_path)
    shutil.rmtree(source)
    (wheel,) = tmp_path.glob("*.whl")
    run(sys.executable, "-m", "venv", environment, cwd=tmp_path)
    downloaded = ("--find-links", repository / ".build" / "wheels")
    run(environment / "bin" / "pip", "install", "--no-compile", *downloaded, wheel, cwd=tmp_path)

    command = environment / "bin" / "harvest-planner"
    printed = run(command, "solve", "forest.gpkg", "--out", "plan.gpkg", "--json", cwd=tmp_path)

    plan = json.loads(printed)
    volumes = [treatment["volume_m3"] for treatment in plan["treatments"]]
    assert plan["status"] == "optimal"
    assert volumes
    assert plan["total_m3"] == pytest.approx(sum(volumes), abs=1)
    assert (tmp_path / "plan.gpkg").is_file()
    assert "Desbaste" in run(command, "solve", "forest.gpkg", "--language", "pt", cwd=tmp_path)
