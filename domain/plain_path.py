"""Paths for pyogrio, which reads a path as a URI: `!` as an archive, `;` as a parameter."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_MARKS = frozenset("!;")


@contextmanager
def plain_path(path: Path) -> Iterator[Path]:
    """Yield the path, or a way to it through links. One with a drive letter needs none."""
    path = path.absolute()
    if path.drive or _MARKS.isdisjoint(str(path)):
        yield path
        return
    with tempfile.TemporaryDirectory() as links:
        if _MARKS.isdisjoint(path.name):
            Path(links, "folder").symlink_to(path.parent)
            yield Path(links, "folder", path.name)
            return
        blanks = dict.fromkeys(map(ord, _MARKS), "_")
        for part in (each for each in path.parent.iterdir() if each.stem == path.stem):
            Path(links, part.name.translate(blanks)).symlink_to(part)
        yield Path(links, path.name.translate(blanks))
