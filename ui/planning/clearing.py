"""Clears earlier plans. Nothing else in the plugin deletes a plan's file."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from qgis.core import QgsProject

from ...domain.text import tr
from ..map.file_users import file_users
from ..map.plan_files import delete_geopackage, is_in_own_folder
from .plan_archive import PlanArchive


def clear_plans(
    project: QgsProject, archive: PlanArchive, files: Iterable[Path]
) -> dict[Path, str]:
    """Delete these plans, and return those that are spared, each with the reason.

    A file in another project's folder is only taken off this project's list. Raises InputError,
    and then nothing is cleared.
    """
    files = list(files)
    spared = spared_plans(project, files)
    for file in (each for each in files if each not in spared):
        if not is_in_own_folder(project, file) or delete_geopackage(file):
            archive.forget(file)
        else:
            spared[file] = tr("Read-only, or open in another program.")
    return spared


def spared_plans(project: QgsProject, files: Iterable[Path]) -> dict[Path, str]:
    """Those that `clear_plans` would leave because they are in use. Raises InputError."""
    return file_users(project, (file for file in files if is_in_own_folder(project, file)))
