"""The command's standard output and error, which may be closed or lead to a full disk."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from io import TextIOWrapper
from typing import Any, TextIO

from ...domain.errors import InputError
from ...domain.system.file_access import is_lack_of_room
from ...domain.text import tr


@contextmanager
def guarded_streams() -> Iterator[None]:
    """Guard the standard output and error while a command runs.

    A result that cannot be printed raises InputError. A remark that cannot is dropped.
    """
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack ³ or an accent
    results: Any = sys.stdout and _Stream(sys.stdout, is_needed=True)
    remarks: Any = _Stream(sys.stderr, is_needed=False)
    with redirect_stdout(results), redirect_stderr(remarks):
        yield


class _Stream:
    """A standard stream whose failures are caught.

    It holds nothing back, so that a failure shows while it can still be told of.
    """

    def __init__(self, stream: TextIO | None, is_needed: bool) -> None:
        self._stream, self._is_needed = stream, is_needed

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        self._try(lambda stream: stream.write(text))
        self.flush()
        return len(text)

    def flush(self) -> None:
        self._try(lambda stream: stream.flush())

    def _try(self, act: Callable[[TextIO], object]) -> None:
        if self._stream is None:
            return
        try:
            act(self._stream)
        except OSError as error:
            # Python would try what is left again as it exits, and complain.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
                os.dup2(nowhere.fileno(), self._stream.fileno())
            if self._is_needed:
                raise InputError(_why(error), details=repr(error)) from error


def _why(error: OSError) -> str:
    """Windows has several numbers for a closed pipe."""
    if is_lack_of_room(error):
        return tr("The result could not be printed, because the disk is full.")
    return tr("The result could not be printed, because what was reading it has closed.")
