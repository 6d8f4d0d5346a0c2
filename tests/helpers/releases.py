"""What each release offered."""

from pathlib import Path

RELEASES = sorted(p for p in (Path(__file__).parents[1] / "data/released").iterdir() if p.is_dir())


def released_modules(of_qgis):
    names = {name for each in RELEASES for name in (each / "modules.txt").read_text().split()}
    return sorted(name for name in names if name.startswith("ui") == of_qgis)
