"""The standing forest over the years."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr


@dataclass(frozen=True)
class Outlook:
    """Each list is by year, after that year's cuts. `uncut` is with no cut but salvage.

    The hectares are by age class, then by year. The classes are `class_years` wide.
    """

    standing_m3: list[float]
    uncut_m3: list[float]
    class_years: int
    hectares: list[list[float]]
    uncut_hectares: list[list[float]]

    @property
    def class_names(self) -> list[str]:
        starts = [index * self.class_years for index in range(len(self.hectares))]
        names = [f"{start}\N{EN DASH}{start + self.class_years - 1}" for start in starts[:-1]]
        return [*names, tr("{age} and over", age=starts[-1])]
