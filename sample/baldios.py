"""Table 1 of Fonseca, Cerveira and Mota (2012), which the generated forest imitates."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

SMALLEST_HA = 0.61
LARGEST_HA = 43.03


class Spread(NamedTuple):
    """A mean and a standard deviation."""

    mean: float
    sd: float

    def fit(self, values: np.ndarray, low: ArrayLike, high: ArrayLike) -> np.ndarray:
        """Shift and stretch values to this spread, as nearly as their limits allow."""
        for _ in range(30):
            standard = (values - values.mean()) / values.std(ddof=1)
            values = np.clip(self.mean + self.sd * standard, low, high)
        return values


@dataclass(frozen=True)
class Baldio:
    """One owner: its number of units, and their area (ha), age and volume (m³/ha)."""

    name: str
    units: int
    area: Spread
    age: Spread
    volume: Spread


# Neighbours in this list are neighbours on the map.
TABLE_1 = (
    Baldio("Santo Aleixo", 27, Spread(17.8, 11.0), Spread(30.8, 6.8), Spread(235.5, 81.2)),
    Baldio("Melhe", 29, Spread(11.8, 9.3), Spread(26.9, 7.0), Spread(168.5, 81.1)),
    Baldio("Canedo", 39, Spread(18.9, 9.8), Spread(31.5, 8.5), Spread(178.5, 97.6)),
    Baldio("Seirós", 24, Spread(11.7, 6.9), Spread(29.4, 9.9), Spread(132.4, 71.5)),
    Baldio("Santa Marinha Norte", 18, Spread(19.0, 13.3), Spread(29.4, 8.8), Spread(166.2, 84.6)),
)


def baldios(scale: int) -> list[Baldio]:
    """The five owners, `scale` times over: Canedo, then Canedo 2, and so on."""
    copies = [replace(b, name=f"{b.name} {n}") for n in range(2, scale + 1) for b in TABLE_1]
    return [*TABLE_1, *copies]
