"""What the user chooses for every printed map."""

from __future__ import annotations

from dataclasses import dataclass

PAPERS = {"A4": (210.0, 297.0), "A3": (297.0, 420.0)}  # upright, in millimetres


@dataclass(frozen=True)
class PrintOptions:
    """`title` heads every page. `background` prints the user's visible layers under the plan."""

    paper: str = "A4"
    title: str = ""
    background: bool = False
