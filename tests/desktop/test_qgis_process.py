"""The plugin's ZIP under `qgis_process`, which has no window."""

import json
import os
import shutil
import subprocess
import sys
from zipfile import ZipFile

from build_zip import PACKAGE, build_zip
from desktop.launcher import qgis_folder


def test_a_plan_is_made_from_the_shell(repository, tmp_path):
    ZipFile(build_zip(tmp_path)).extractall(tmp_path / "plugins")
    environment = {
        **os.environ,
        "PATH": os.pathsep.join([str(qgis_folder()), "/usr/bin"]),
        "HOME": str(tmp_path),
        "XDG_DATA_HOME": str(tmp_path),
        "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path),
        "QT_QPA_PLATFORM": "offscreen",
        "QGIS_PLUGINPATH": str(tmp_path / "plugins"),
        "HARVEST_PLANNER_PYTHON": sys.executable,
    }

    def qgis_process(*arguments):
        # Debian 12's wrapper script passes a flag that the program itself refuses.
        program = shutil.which("qgis_process.bin", path=qgis_folder()) or "qgis_process"
        return subprocess.check_output([program, *arguments], env=environment, text=True)

    qgis_process("plugins", "enable", PACKAGE)
    units, out = repository / "sample" / "forest.gpkg", tmp_path / "plan.gpkg"
    values = [f"INPUT={units}", "SCENARIO=SMIE10", f"OUTPUT={out}"]
    answer = json.loads(qgis_process("run", "harvestplanner:planharvest", "--json", "--", *values))
    assert answer["results"]["STATUS"] == "optimal"
    assert "SMIE10" in " ".join(answer["log"]["info"])
    assert out.is_file()
