"""Python's garbage collector, set for a program that makes very many small objects."""

from __future__ import annotations

import gc


def collect_garbage_rarely() -> None:
    """Make the garbage collector run seldom.

    Its usual pace has it scan every prescription again and again, which is not linear.
    """
    gc.freeze()
    gc.set_threshold(2_000_000)
