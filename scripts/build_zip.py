"""Writes the ZIP that QGIS's plugin manager installs."""

from __future__ import annotations

from configparser import ConfigParser
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

ROOT = Path(__file__).resolve().parents[1]
PACKAGE = "harvest_planner"

_CODE = ("domain", "engine", "growth", "inventory", "register", "report", "solver", "ui")
_CONTENTS = (
    "__init__.py",
    "plugin.py",
    "metadata.txt",
    "resources.qrc",
    "LICENSE",
    "README.md",
    *(f"{folder}/**/*.py" for folder in _CODE),
    "engine/requirements.txt",
    "i18n/*.ts",
    "icons/*.svg",
    "sample/*.gpkg",
    "sample/*.md",
    "CHANGELOG.md",
    "CONTRIBUTING.md",
    "docs/**/*.md",
    "docs/**/*.png",
)


def plugin_version() -> str:
    metadata = ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


def shipped_files() -> list[Path]:
    return sorted(path for pattern in _CONTENTS for path in ROOT.glob(pattern))


def source_files() -> list[Path]:
    return [path for path in shipped_files() if path.suffix == ".py"]


def build_zip(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"{PACKAGE}-{plugin_version()}.zip"
    with ZipFile(target, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in shipped_files():
            archive.write(path, f"{PACKAGE}/{path.relative_to(ROOT).as_posix()}")
    return target


if __name__ == "__main__":
    print(build_zip(ROOT / "dist"))
