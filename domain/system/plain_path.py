"""Paths for pyogrio, which reads a path as a URI: `!` as an archive, `;` as a parameter."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePath

from .file_access import scratch_folder

_MARKS = frozenset("!;")


def is_plain(path: PurePath) -> bool:
    """Whether pyogrio can be given this path as it is.

    pyogrio leaves a path with a drive letter alone, but not one on a network share.
    """
    return path.drive.endswith(":") or _MARKS.isdisjoint(str(path))


@contextmanager
def plain_path(path: Path) -> Iterator[Path]:
    """Yield the path of a file to read, or else that of a copy, with its shapefile's other parts.

    Links would be quicker, but Windows lets few users make them.
    """
    path = path.absolute()
    if is_plain(path):
        yield path
        return
    blanks = dict.fromkeys(map(ord, _MARKS), "_")
    with scratch_folder() as folder:
        for part in (each for each in path.parent.iterdir() if each.stem == path.stem):
            copy = shutil.copytree if part.is_dir() else shutil.copyfile
            if part == path or part.is_file():
                copy(part, folder / part.name.translate(blanks))
        yield folder / path.name.translate(blanks)


@contextmanager
def plain_draft(draft: Path) -> Iterator[Path]:
    """Yield the path of a file to write, or else that of one which is then copied there."""
    if is_plain(draft.absolute()):
        yield draft.absolute()
        return
    with scratch_folder() as folder:
        yield folder / draft.name
        shutil.copyfile(folder / draft.name, draft)
