"""What each release offered."""

from pathlib import Path

RELEASES = sorted(p for p in (Path(__file__).parents[1] / "data/released").iterdir() if p.is_dir())


def released_lines(file):
    """The lines of this file, from each release that has it."""
    paths = (each / file for each in RELEASES if (each / file).exists())
    return [line for path in paths for line in path.read_text().splitlines()]


def released_modules(of_qgis):
    names = set(released_lines("modules.txt"))
    return sorted(name for name in names if name.startswith("ui") == of_qgis)
