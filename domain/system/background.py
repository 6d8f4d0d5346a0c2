"""Work that goes on while the caller does something else."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

_Result = TypeVar("_Result")


def in_background(work: Callable[..., _Result], *arguments: Any) -> Future[_Result]:
    """Start some work on another thread, and return its future.

    It pays only for native code that lets other threads run, as Shapely's does.
    """
    thread = ThreadPoolExecutor(1)
    result = thread.submit(work, *arguments)
    thread.shutdown(wait=False)
    return result
