"""Look at, open and remove files by Windows' rules, under which any of that may fail for a moment.

A virus scanner or OneDrive opens each new file, and while it is open nobody can replace it.
"""

from __future__ import annotations

import errno
import re
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path, PurePath
from typing import TypeVar

from ..errors import InputError, PlannerError, cannot_write
from ..text import tr
from . import unfinished
from .file_names import is_reserved

_Result = TypeVar("_Result")

JOURNALS = ("-wal", "-shm", "-journal")  # what SQLite adds to the name of a file that is open

_PARTS = {
    ".shp": (".shx", ".dbf", ".prj", ".cpg"),
    ".dbf": (".shp", ".shx", ".prj", ".cpg"),
    ".tab": (".dat", ".map", ".id"),
    ".mif": (".mid",),
}
_IN_A_FOLDER = {".gdbtable", ".gdbtablx", ".shp", *_PARTS[".shp"]}
_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8)  # seconds: about two in all
_SCRATCH = "harvest_planner_"
_LONGEST_PATH = 259  # on Windows, unless long paths are switched on
_ROOM_FOR_A_DRAFT = 40  # characters that a draft's path adds to its folder's
# How SQLite, GDAL and lxml say it, which give no number.
_NO_ROOM = re.compile("disk is full|No space left|IO_ENOSPC|IO_EFBIG")
# Windows' own numbers, which Python maps to few errno values.
_IN_USE, _DISK_FULL, _TOO_LONG = {32, 33, 1224}, {39, 112}, {206}
_NETWORK = {53, 55, 59, 64, 67, 121, 1231, 1326}
_CLOUD = {358, 362, 389, 395, 426}  # a OneDrive file that is not on this computer


def patiently(act: Callable[[], _Result]) -> _Result:
    """Call `act`, and try again for a moment while another program holds the file."""
    for pause in _PAUSES:
        try:
            return act()
        except OSError as error:
            if not _may_be_held(error):
                raise
        time.sleep(pause)
    return act()


def is_file(path: Path) -> bool:
    """Whether a path is a file, without ever raising.

    `Path.is_file` raises for a share that is down, and for the Microsoft Store's aliases.
    """
    try:
        return path.is_file()
    except OSError:
        return False


def is_same_file(one: Path, other: Path) -> bool:
    """Whether two paths lead to one file.

    They may differ in letter case, or go through a mapped drive. A missing file is no other.
    """
    try:
        return one.samefile(other)
    except OSError:
        return False


def check_readable(path: Path) -> None:
    """Raise InputError, with the cause, unless the file and all its parts can be opened.

    GDAL would call the file damaged, or read it without the part, such as its fields or its CRS.
    """
    for file in (path, *_other_parts(path)):
        _check_opens(file)


def held_failure(path: Path, error: Exception) -> InputError:
    """Return the error for a file that cannot be read while another program has it."""
    return InputError(_held_text(path), details=repr(error))


def remove(path: Path, wait: bool = True) -> None:
    """Remove a file or a folder of our own. What is still held stays, and that is no failure."""

    def once() -> None:
        (shutil.rmtree if path.is_dir() else Path.unlink)(path)

    with suppress(OSError):
        patiently(once) if wait else once()


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """Yield a temporary folder, and remove it afterwards.

    Unlike a TemporaryDirectory, it does not fail work that is done because a file is held.
    """
    with ExitStack() as stack:
        try:
            with unfinished.changing:
                folder = Path(tempfile.mkdtemp(prefix=_SCRATCH))
                stack.enter_context(unfinished.listed(folder))
        except OSError as error:
            message = tr("No temporary folder could be made. Check that the disk has free space.")
            raise InputError(message, details=repr(error)) from error
        stack.callback(remove, folder)
        try:
            yield folder
        except Exception as error:
            if is_lack_of_room(error):
                raise temporary_failure(error) from error
            raise


@contextmanager
def own_temporary_folder() -> Iterator[None]:
    """Have the whole process keep its temporary files in one scratch folder, a library's too."""
    usual = tempfile.tempdir
    with scratch_folder() as folder:
        tempfile.tempdir = str(folder)
        try:
            yield
        finally:
            tempfile.tempdir = usual


def is_lack_of_room(error: Exception) -> bool:
    """Whether the system or a library found a disk full, or a file as large as it may be."""
    code, own = getattr(error, "errno", None), getattr(error, "winerror", None)
    is_said = not isinstance(error, PlannerError) and _NO_ROOM.search(str(error))
    return code in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG) or own in _DISK_FULL or bool(is_said)


def temporary_failure(error: Exception) -> InputError:
    """Return the error for temporary files that cannot be written.

    The temporary folder may be on another disk than the file that the user asked for.
    """
    folder = Path(tempfile.gettempdir())
    message = tr(
        "Temporary files cannot be written in {folder}, so check that its disk is not full.",
        folder=folder.parent if folder.name.startswith(_SCRATCH) else folder,
    )
    return InputError(message, details=repr(error))


def check_name(path: PurePath) -> None:
    """Raise InputError for a name that Windows does not allow.

    On Windows, NUL.csv would be written to nowhere, and a:b.csv into a hidden stream.
    """
    names = path.parts[1:] if path.anchor else path.parts
    bad = [name for name in names if is_reserved(name) or re.search(r'[<>:"|?*]', name)]
    if bad and sys.platform == "win32":
        message = tr(
            "Windows does not allow the name “{name}”. Choose another, with none of "
            '< > : " | ? * in it, and not CON, NUL, AUX or PRN.',
            name=bad[0],
        )
        raise InputError(message)


def write_failure(path: Path, error: Exception) -> InputError:
    code, own = getattr(error, "errno", None), getattr(error, "winerror", None)
    if _is_temporary(path) and (code is None or is_lack_of_room(error)):
        return temporary_failure(error)
    if is_lack_of_room(error):
        message = tr("{path} cannot be written, because the disk is full.", path=path)
    elif _is_too_long(path, error, _ROOM_FOR_A_DRAFT):
        message = _too_long_text(path)
    elif own in _NETWORK | _CLOUD:
        message = _unreachable_text(path)
    elif _may_be_held(error) and is_file(path):
        message = tr(
            "{path} cannot be replaced, and is as it was. Close it in Excel, the PDF viewer, QGIS "
            "or any other program. If it is read-only, choose another name or folder.",
            path=path,
        )
    elif code in (errno.EACCES, errno.EPERM, errno.EROFS):
        message = _not_allowed_text(path)
    elif code is None:  # GDAL and Qt tell only of what followed, such as a table that is missing
        message = tr(
            "{path} cannot be written, so check that its disk is not full, or choose another "
            "folder.",
            path=path,
        )
    else:
        return cannot_write(path, repr(error))
    return InputError(message, details=repr(error))


def folder_failure(path: Path, error: OSError) -> InputError:
    """Return the error for a folder that cannot be written in.

    Nothing has been written yet, so the cause cannot be that the file is open.
    """
    if error.errno in (errno.EACCES, errno.EPERM, errno.EROFS):
        return InputError(_not_allowed_text(path), details=repr(error))
    return write_failure(path, error)


def _check_opens(path: Path) -> None:
    try:
        if not path.is_dir():
            patiently(lambda: path.open("rb").close())
    except OSError as error:
        raise InputError(_why_unread(path, error), details=repr(error)) from error


def _other_parts(path: Path) -> list[Path]:
    """The files beside a shapefile or a MapInfo table, or in a geodatabase, that hold its data."""
    try:
        if path.is_dir():
            return sorted(each for each in path.iterdir() if each.suffix.lower() in _IN_A_FOLDER)
        endings = _PARTS.get(path.suffix.lower(), ())
        beside = path.parent.iterdir() if endings else ()
        namesakes = (each for each in beside if each.stem.casefold() == path.stem.casefold())
        return sorted(each for each in namesakes if each.suffix.lower() in endings)
    except OSError:
        return []


def _why_unread(path: Path, error: OSError) -> str:
    if getattr(error, "winerror", None) in _NETWORK | _CLOUD:
        return _unreachable_text(path)
    if _is_too_long(path, error):
        return _too_long_text(path)
    if _may_be_held(error):
        return _held_text(path)
    return tr("There is no file {path}. Check its name.", path=path)


def _is_temporary(path: Path) -> bool:
    """The name of a file in a scratch folder would mean nothing to the user."""
    return any(
        f.name.startswith(_SCRATCH) and str(f.parent) == tempfile.tempdir for f in path.parents
    )


def _may_be_held(error: Exception) -> bool:
    """Windows says “access denied” of a file that is open, as of one that is forbidden."""
    is_denied = getattr(error, "errno", None) in (errno.EACCES, errno.EBUSY)
    return is_denied or getattr(error, "winerror", None) in _IN_USE


def _is_too_long(path: Path, error: Exception, room: int = 0) -> bool:
    """Windows mostly says that such a path is not found, and GDAL that it cannot open it."""
    if getattr(error, "errno", None) == errno.ENAMETOOLONG:
        return True
    length = len(str(path.absolute().parent)) + max(room, len(path.name) + 1)
    is_over = sys.platform == "win32" and length > _LONGEST_PATH and not _may_be_held(error)
    return is_over or getattr(error, "winerror", None) in _TOO_LONG


def _held_text(path: Path) -> str:
    return tr(
        "{path} cannot be opened. Close it in Excel or any other program, and check that you "
        "are allowed to read it.",
        path=path,
    )


def _too_long_text(path: Path) -> str:
    return tr(
        "The path {path} is too long. Use a shorter name, or a folder nearer the top.", path=path
    )


def _unreachable_text(path: Path) -> str:
    return tr(
        "{path} is on a network drive or in a cloud folder that does not answer. Check the "
        "connection, or use a folder on this computer.",
        path=path,
    )


def _not_allowed_text(path: Path) -> str:
    return tr(
        "{path} cannot be written, because you may not write in that folder. Choose another.",
        path=path,
    )
