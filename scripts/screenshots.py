"""Takes the manual's pictures in the real QGIS desktop, in English and in Portuguese."""

from __future__ import annotations

import shutil
import subprocess
import sys

from build_zip import ROOT
from desktop.launcher import PORTUGUESE, run_tour

_IMAGES = ROOT / "docs" / "images"
_TOUR = ROOT / "scripts" / "desktop" / "manual_tour.py"


def take(ending: str, settings: str, owners: str) -> None:
    folder = ROOT / ".build" / "screenshots"
    shutil.rmtree(folder, ignore_errors=True)
    run_tour(_TOUR, folder, engine_python=sys.executable, settings=settings)
    for picture in folder.glob("*.png"):
        shutil.copy(picture, _IMAGES / f"{picture.stem}{ending}.png")
    atlas = next(folder.glob(f"prints/*_{owners}.pdf"))
    page = ["pdftoppm", "-png", "-singlefile", "-r", "70", atlas, _IMAGES / f"print{ending}"]
    subprocess.run(list(map(str, page)), check=True)


if __name__ == "__main__":
    take("", "", "owners")
    take(".pt", PORTUGUESE, "baldios")
