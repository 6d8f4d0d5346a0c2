"""Round figures for an axis."""

from __future__ import annotations

import math


def ticks(low: float, high: float, most_steps: int = 5) -> list[float]:
    """Even steps of 1, 2 or 5 times a power of ten that take in both values and zero."""
    low, high = min(low, 0), max(high, 0)
    return [0, 1] if low == high else close_ticks(low, high, most_steps)


def close_ticks(low: float, high: float, most_steps: int = 5) -> list[float]:
    """Like `ticks`, but they may leave zero out. The values must differ."""
    rough = (high - low) / most_steps
    power = 10 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10, 20) if power * factor >= rough)
    return [i * step for i in range(math.floor(low / step), math.ceil(high / step) + 1)]
