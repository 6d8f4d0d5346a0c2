"""The cells of a table that is shown to the user."""

from __future__ import annotations

from typing import NamedTuple, Union

from .text import number, tr


class Figure(NamedTuple):
    """An unrounded number, and how to show it. None shows as a dash."""

    value: float | None
    decimals: int = 0
    is_share: bool = False

    def __str__(self) -> str:
        if self.value is None:
            return "\N{EN DASH}"
        if self.is_share:
            return tr("{share}%", share=number(100 * self.value, self.decimals))
        return number(self.value, self.decimals)


Cell = Union[str, int, Figure]  # a plain whole number is a year
Rows = list[list[Cell]]  # the first is the heading
