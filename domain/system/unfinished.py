"""The list of this process's drafts and temporary folders, for when it must end at once."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import RLock

_TRIES = 3  # since another thread may still be adding files to a folder

# Held while one of them is made, and while drafts take their files' places.
changing = RLock()
# Each is told of every new one.
listeners: list[Callable[[Path], None]] = []
_paths: set[Path] = set()


@contextmanager
def listed(path: Path) -> Iterator[None]:
    """List a file or a folder for as long as it is in use. Enter it while holding `changing`."""
    _paths.add(path)
    for listener in listeners:
        listener(path)
    try:
        yield
    finally:
        _paths.discard(path)


def abandon(patience: float) -> None:
    """Remove every listed file and folder.

    No other thread can make a draft or replace a file after this. Files that are just taking their
    places get `patience` seconds to do so.
    """
    changing.acquire(timeout=patience)
    for path in [*_paths] * _TRIES:
        with suppress(OSError):
            shutil.rmtree(path, ignore_errors=True) if path.is_dir() else path.unlink()
