"""Trees, the sample plots that they stand on, and the figures that those give a unit."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple, Union

from ..findings import Finding
from ..text import number, tr

PLOTS, SAMPLING_ERROR = "plots", "sampling_error"  # columns that are written beside the roles'

Figures = dict[str, Union[float, str, None]]  # by a role's value, PLOTS or SAMPLING_ERROR


class Tree(NamedTuple):
    """One tree of a sample plot.

    `dbh` is in cm, and `expansion` is the stems per ha that it stands for.
    """

    line: int
    dbh: float
    expansion: float
    height: float | None = None
    species: str = ""
    age: float | None = None


@dataclass
class Plot:
    """One plot in one year. `units` are the indexes of the parts of the unit that it lies in.

    Its `dead` trees count only in a burnt unit. `day` is as 2027-08-10, where the lists give one.
    """

    code: str
    year: int | None = None
    trees: list[Tree] = field(default_factory=list)
    stratum: str | None = None
    units: tuple[int, ...] = ()
    dead: list[Tree] = field(default_factory=list)
    day: str | None = None


class UnitRecord(NamedTuple):
    """What a unit has on record before the plots. `year` is that of its `figures`, by role."""

    code: str
    fid: int | None
    stratum: str | None
    year: int | None
    figures: dict[str, float | None]
    has_species: bool = False
    last_recorded: int = 0  # the year before which its record cannot take a survey
    last_cut: int | None = None
    is_burnt: bool = False
    is_damaged: bool = False


class Estimate(NamedTuple):
    """A unit's new cells, with its story. One that is None is to be emptied."""

    code: str
    fid: int | None
    figures: Figures


@dataclass(frozen=True)
class Estimates:
    """The units that plots gave figures to, and the codes of those that got none."""

    units: tuple[Estimate, ...]
    without_plots: tuple[str, ...]
    trees: int
    plots: int
    findings: tuple[Finding, ...]

    def __str__(self) -> str:
        return tr(
            "Trees: {trees}. Plots: {plots}. Units with new figures: {filled}. Units with no "
            "plot: {empty}.",
            trees=number(self.trees),
            plots=number(self.plots),
            filled=number(len(self.units)),
            empty=number(len(self.without_plots)),
        )

    def to_json(self) -> dict[str, Any]:
        units, findings = [u._asdict() for u in self.units], [f.to_json() for f in self.findings]
        return {**vars(self), "units": units, "findings": findings}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Estimates:
        units = tuple(Estimate(**each) for each in data["units"])
        findings = tuple(map(Finding.from_json, data["findings"]))
        return cls(units, tuple(data["without_plots"]), data["trees"], data["plots"], findings)
