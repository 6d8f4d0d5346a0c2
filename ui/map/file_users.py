"""Which projects still use a file, so that it is not deleted under them."""

from __future__ import annotations

import html
import json
import re
import zipfile
import zlib
from collections.abc import Iterable
from pathlib import Path

from qgis.core import QgsProject

from ...domain.errors import InputError
from ...domain.text import tr
from .plan_files import file_key, layer_file


def file_users(project: QgsProject, files: Iterable[Path]) -> dict[Path, str]:
    """Each of these files that is in use, with a sentence that says where.

    A copy of the project beside it, such as a backup, points at the same folder. Raises
    InputError if such a project cannot be read.
    """
    files = list(files)
    if project.projectStorage() is not None:
        why = tr("This project is in a database, where others may use the same files.")
        return dict.fromkeys(files, why)
    users = {}
    own = Path(project.absoluteFilePath()) if project.absoluteFilePath() else None
    for saved in sorted(own.parent.glob("*.[qQ][gG][sSzZ]")) if own and files else ():
        text = _project_text(saved)
        if own and file_key(saved) == file_key(own):
            why = tr("On the map when the project was last saved. Save the project first.")
            users.update({f: why for f in files if f not in users and _names(text, f, "|")})
        else:
            why = tr("In use by the project {name}.", name=saved.name)
            users.update({file: why for file in files if _names(text, file)})
    layers = {file_key(layer_file(each)): each.name() for each in project.mapLayers().values()}
    for file in files:
        if file_key(file) in layers:
            users[file] = tr("In use by the layer “{name}”.", name=layers[file_key(file)])
    return users


def _names(text: str, file: Path, ending: str = "") -> bool:
    """A layer's source has a “|” after the path. The list of earlier plans is JSON."""
    names = (file.parent.name, file.name + ending)
    for folder, name in (names, [json.dumps(each)[1:-1] for each in names]):
        if re.search(rf"[/\\]{re.escape(folder)}[/\\]+{re.escape(name)}", text, re.IGNORECASE):
            return True
    return False


def _project_text(path: Path) -> str:
    try:
        if path.suffix.lower() == ".qgs":
            data = path.read_bytes()
        else:
            with zipfile.ZipFile(path) as archive:
                names = (name for name in archive.namelist() if name.lower().endswith(".qgs"))
                data = b"".join(archive.read(name) for name in names)
    except (OSError, EOFError, zipfile.BadZipFile, zlib.error) as error:
        message = tr(
            "The project {path} cannot be read, and it may use these plans, so none is cleared. "
            "Move it to another folder, and try again.",
            path=path,
        )
        raise InputError(message, details=repr(error)) from error
    return html.unescape(data.decode(errors="replace"))
