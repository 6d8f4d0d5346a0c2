"""Opens QGIS on the solved sample forest or, with no display, writes that map as a PNG."""

from __future__ import annotations

import os
import shutil
import sys

from build_zip import ROOT
from desktop.launcher import TourError, run_tour

_TOUR = ROOT / "scripts" / "desktop" / "sample_tour.py"


def main() -> None:
    has_display = bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))
    print("Solving the sample forest in QGIS, in a profile of its own…", flush=True)
    folder = ROOT / ".build" / "demo"
    picture = run_tour(_TOUR, folder, engine_python=sys.executable, on_screen=has_display)
    if not has_display:
        (ROOT / "dist").mkdir(exist_ok=True)
        target = shutil.copy(picture, ROOT / "dist" / "demo.png")
        print(f"There is no display, so the map is in {target}")


if __name__ == "__main__":
    try:
        main()
    except TourError as error:
        sys.exit(str(error))
