"""Write a file so that it is either whole or not there, and the last good one is never lost.

A draft lies in a plain folder beside its target. One from `tempfile` would not do on Windows: its
files keep permissions that shut out colleagues (cpython #134587), and where writing is forbidden,
making it is retried two billion times (cpython #66305).
"""

from __future__ import annotations

import errno
import os
import secrets
import sqlite3
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

from ..text import tr
from . import unfinished
from .file_access import (
    JOURNALS,
    check_name,
    folder_failure,
    is_file,
    patiently,
    remove,
    write_failure,
)

if sys.platform != "win32":
    import fcntl

_PREFIX = ".writing-"
_CLAIM = ".lock"
_LONGEST_WRITE = 3600  # seconds, for a file system that has no locks


@dataclass
class Batch:
    """The files of one run. Those written so far lie at their `drafts` until it ends."""

    targets: frozenset[Path]
    drafts: dict[Path, Path] = field(default_factory=dict)
    folders: ExitStack = field(default_factory=ExitStack)
    was_dropped: bool = False


_batch: ContextVar[Batch | None] = ContextVar("batch", default=None)


@contextmanager
def together(
    targets: Iterable[Path | None], is_stopped: Callable[[], bool] = lambda: False
) -> Iterator[Batch]:
    """Keep back what this thread writes to these files, and put it all in place at the end.

    So a run reads back its own plan whatever another writes, and one that fails changes nothing.
    One that `is_stopped` writes its files only if that replaces none.
    """
    batch = Batch(frozenset(filter(None, targets)))
    with batch.folders:
        outer = _batch.set(batch)
        try:
            yield batch
        finally:
            _batch.reset(outer)
        with unfinished.changing:
            batch.was_dropped = is_stopped() and any(map(is_file, batch.targets))
            drafts = {} if batch.was_dropped else batch.drafts
            for target in drafts if len(drafts) > 1 else ():
                _check_replaceable(target)
            for target, draft in drafts.items():
                put_in_place(draft, target)


@contextmanager
def whole_file(path: Path, *failures: type[Exception]) -> Iterator[Path]:
    """Yield a draft's path, and put the draft in place of `path` once it is written.

    An OSError, or any of `failures`, becomes an InputError that says what to do.
    """
    with ExitStack() as stack:
        draft = stack.enter_context(_folder_beside(path)) / f"draft{path.suffix}"
        with _explained(path, *failures):
            yield draft
        batch = _batch.get()
        if batch and path in batch.targets:
            batch.drafts[path] = draft
            batch.folders.enter_context(stack.pop_all())
        else:
            with unfinished.changing:
                put_in_place(draft, path)


@contextmanager
def draft_folder(target: Path, *failures: type[Exception]) -> Iterator[Path]:
    """Yield an empty folder beside `target`. Drafts that a killed write left there are cleared."""
    with _folder_beside(target) as folder, _explained(target, *failures):
        yield folder


@contextmanager
def _folder_beside(target: Path) -> Iterator[Path]:
    check_name(target)
    with ExitStack() as stack:
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            clear_drafts(target.parent)
            with unfinished.changing:
                folder = stack.enter_context(_claimed_folder(target.parent))
        except OSError as error:
            raise folder_failure(target, error) from error
        yield folder


@contextmanager
def _explained(target: Path, *failures: type[Exception]) -> Iterator[None]:
    expected: tuple[type[Exception], ...] = (OSError, *failures)
    try:
        yield
    except expected as error:
        raise write_failure(target, error) from error


def put_in_place(draft: Path, target: Path) -> None:
    """Replace `target` with its draft. If that fails, raise InputError and leave it as it was.

    SQLite would lay the journal of an old GeoPackage over the new one, so that goes too.
    """
    moved: dict[Path, Path] = {}
    try:
        for journal in _journals(target):
            aside = draft.with_name(f"old{journal.name.removeprefix(target.name)}")
            with suppress(FileNotFoundError):
                moved[journal] = _replace(journal, aside)
        _replace(draft, target)
    except OSError as error:
        for journal, aside in moved.items():
            with suppress(OSError):
                _replace(aside, journal)
        raise write_failure(target, error) from error


def clear_drafts(folder: Path) -> None:
    """Remove the drafts that nobody is writing. Another QGIS may be at work in the same folder."""
    with suppress(OSError):
        names = {each.name.removesuffix(_CLAIM) for each in folder.glob(f"{_PREFIX}*")}
        for draft in (folder / name for name in names):
            if _take_claim(Path(f"{draft}{_CLAIM}")):
                remove(draft, wait=False)


def _check_replaceable(target: Path) -> None:
    """Raises InputError for a file that is open or read-only on Windows, and changes nothing."""
    with _explained(target), suppress(FileNotFoundError):
        patiently(lambda: target.rename(target))  # which Windows refuses while the file is open
        if sys.platform == "win32" and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, tr("The file is read-only"))


def _replace(old: Path, new: Path) -> Path:
    patiently(lambda: old.replace(new))
    return new


def _journals(target: Path) -> list[Path]:
    """What they hold is first moved into their file, which is then whole without them."""
    every = [Path(f"{target}{ending}") for ending in JOURNALS]
    if target.suffix.lower() != ".gpkg" or not any(each.exists() for each in every):
        return []
    if target.exists():
        with suppress(sqlite3.Error), closing(sqlite3.connect(target, timeout=0.2)) as old:
            old.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    return every


@contextmanager
def _claimed_folder(parent: Path) -> Iterator[Path]:
    """Its claim is a file that is held open and locked. The system lets go of it if we die."""
    while True:
        folder = parent / f"{_PREFIX}{secrets.token_hex(4)}"
        claim = Path(f"{folder}{_CLAIM}")
        with unfinished.listed(folder), unfinished.listed(claim), ExitStack() as stack:
            stack.callback(remove, claim)
            with claim.open("xb") as held:
                if _lock(held) is False or not claim.exists():
                    continue  # another write took it for a dead one's, before it was locked
                try:
                    folder.mkdir()
                    yield folder
                finally:
                    remove(folder)
                return


def _take_claim(claim: Path) -> bool:
    """Remove a claim that nobody holds, and tell whether it is gone."""
    try:
        if sys.platform == "win32":
            claim.unlink()  # which fails while it is open
            return True
        with claim.open("rb") as file:
            is_free = _lock(file)
            if is_free is None:
                is_free = time.time() - claim.stat().st_mtime > _LONGEST_WRITE
            if is_free:
                claim.unlink()
            return is_free
    except OSError as error:
        return isinstance(error, FileNotFoundError)


def _lock(file: BinaryIO) -> bool | None:
    """False if another holds it, and None where there are no locks."""
    if sys.platform == "win32":
        return None
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return False if error.errno in (errno.EAGAIN, errno.EACCES) else None
    return True
