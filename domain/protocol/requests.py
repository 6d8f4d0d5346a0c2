"""What the plugin can ask of the worker. docs/developing/worker-protocol.md lists the results.

A request about units goes with their `Source`, which `with_source` adds once they are copied.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar, TypeVar

from ..fields.source import Source
from ..scenarios.scenario import Scenario

Json = dict[str, Any]
_Request = TypeVar("_Request", bound="Request")

_PATHS = (
    "out",
    "outs",
    "previous",
    "plans",
    "plan",
    "folder",
    "interim",
    "trees",
    "plot_list",
    "zones",
    "done_table",
)
_READERS: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(("scenario", "scenarios"), Scenario.from_json),
    **dict.fromkeys(_PATHS, lambda text: Path(text) if text else None),
}


@dataclass(frozen=True)
class Request:
    """A command for the worker. A subclass's fields are its arguments."""

    command: ClassVar[str]

    def message(self) -> tuple[str, Json]:
        """Return the command and its arguments, as JSON."""
        return self.command, {name: _written(value) for name, value in vars(self).items()}

    @classmethod
    def from_json(cls: type[_Request], arguments: Mapping[str, Any]) -> _Request:
        given = {
            n: v for n, v in arguments.items() if n in cls.__dataclass_fields__ and v is not None
        }
        return cls(**{name: _read(name, value) for name, value in given.items()})


@dataclass(frozen=True)
class SelfTest(Request):
    """A request to test the engine's libraries."""

    command = "selftest"


@dataclass(frozen=True)
class Solve(Request):
    """A request for one scenario's plan."""

    command = "solve"
    scenario: Scenario
    out: Path | None = None
    previous: Path | None = None
    interim: Path | None = None  # a folder, for maps of the best plan so far


@dataclass(frozen=True)
class Compare(Request):
    """A request for the plans of several scenarios."""

    command = "compare"
    scenarios: Sequence[Scenario]
    outs: Sequence[Path | None] = ()
    previous: Sequence[Path | None] = ()


@dataclass(frozen=True)
class TradeOff(Request):
    """A request for a trade-off curve over one setting.

    With no `span`, the range that has plans is found. Each plan is written into `folder`.
    """

    command = "tradeoff"
    scenario: Scenario
    setting: str
    span: Sequence[float] | None = None
    points: int = 9
    folder: Path | None = None


@dataclass(frozen=True)
class FindOffers(Request):
    """A request for the changes to the rules that would give a plan."""

    command = "offers"
    scenario: Scenario


@dataclass(frozen=True)
class Check(Request):
    """A request to check the units, without solving."""

    command = "check"
    scenario: Scenario


@dataclass(frozen=True)
class FindAllowableCut(Request):
    """A request for the allowable cut of the forest and of each owner's land, without solving."""

    command = "allowable"
    scenario: Scenario


@dataclass(frozen=True)
class MakeYieldTable(Request):
    """A request for a yield table to fill in."""

    command = "yields"
    scenario: Scenario
    out: Path


@dataclass(frozen=True)
class Project(Request):
    """A request for a projection of the units' growth."""

    command = "project"
    scenario: Scenario
    out: Path


@dataclass(frozen=True)
class Import(Request):
    """A request to copy a file to a GeoPackage."""

    command = "import"
    out: Path


@dataclass(frozen=True)
class Export(Request):
    """A request to write plans as a workbook or a cut list.

    With `varied`, the plans are the points of a trade-off curve for that setting.
    """

    command = "export"
    plans: Sequence[Path]
    out: Path
    titles: Sequence[str] = ()
    varied: str | None = None


@dataclass(frozen=True)
class Calibrate(Request):
    """A request to fit the growth models to remeasured plots."""

    command = "calibrate"
    scenario: Scenario


@dataclass(frozen=True)
class FromPlots(Request):
    """A request for the units' figures from a tree list."""

    command = "plots"
    trees: Path
    plot_list: Path | None = None
    out: Path | None = None
    year: int | None = None
    scenario: Scenario | None = None


@dataclass(frozen=True)
class Burn(Request):
    """A request to mark the land inside fire perimeters as burnt.

    With no `fires`, the latest. Burnt parts under the age `restart_under` start again.
    """

    command = "burn"
    scenario: Scenario
    zones: Path
    fires: Sequence[str] = ()
    restart_under: float = 0
    out: Path | None = None
    with_cost: bool = True


@dataclass(frozen=True)
class Protect(Request):
    """A request to protect the land in some zones. `rule` is a lock: keep or no clearcut."""

    command = "protect"
    scenario: Scenario
    zones: Path
    rule: str = "keep"
    buffer_m: float = 0
    salvage: bool = True
    out: Path | None = None
    with_cost: bool = True


@dataclass(frozen=True)
class Split(Request):
    """A request to split the units that are larger than `max_area`."""

    command = "split"
    scenario: Scenario
    max_area: float
    out: Path | None = None


@dataclass(frozen=True)
class Advance(Request):
    """A request to record a plan's first year, and move the register on to the next.

    `done` has a `Done` for each unit that did not simply go as planned, as has `done_table`.
    """

    command = "advance"
    plan: Path
    done: Sequence[Sequence[Any]] = ()
    out: Path | None = None
    done_table: Path | None = None


@dataclass(frozen=True)
class Damage(Request):
    """A request to record that a `share` of the trees died, in some units or inside some zones."""

    command = "damage"
    scenario: Scenario
    share: float
    date: str
    units: Sequence[str] = ()
    zones: Path | None = None
    note: str | None = None
    out: Path | None = None
    with_cost: bool = False


@dataclass(frozen=True)
class Sold(Request):
    """A request to record a sale, which locks each unit to its cut. `price` is for a m³."""

    command = "sold"
    scenario: Scenario
    units: Sequence[str]
    year: int
    action: str = "clearcut"
    buyer: str | None = None
    price: float | None = None
    note: str | None = None
    out: Path | None = None


@dataclass(frozen=True)
class CutMade(Request):
    """A request to record a cut on its day: of some units, a `share` of each, or inside `zones`.

    `actual_m3` is what all of it gave. Without it, the volume is estimated.
    """

    command = "cut"
    scenario: Scenario
    action: str
    date: str
    units: Sequence[str] = ()
    zones: Path | None = None
    share: float | None = None
    actual_m3: float | None = None
    buyer: str | None = None
    price: float | None = None
    note: str | None = None
    out: Path | None = None


@dataclass(frozen=True)
class Surveyed(Request):
    """A request to record measurements, by role. They may be of the `is_dead` trees of a fire."""

    command = "survey"
    scenario: Scenario
    units: Sequence[str]
    date: str
    figures: Mapping[str, float]
    is_dead: bool = False
    note: str | None = None
    out: Path | None = None


@dataclass(frozen=True)
class OtherWork(Request):
    """A request to record work that changes no figure, such as clearing scrub."""

    command = "work"
    scenario: Scenario
    units: Sequence[str]
    date: str
    note: str
    out: Path | None = None


@dataclass(frozen=True)
class BurnUnits(Request):
    """A request to record a fire that took whole units."""

    command = "burnt"
    scenario: Scenario
    units: Sequence[str]
    date: str | None = None
    out: Path | None = None


@dataclass(frozen=True)
class Retyped(Request):
    """A request to record what was changed in the unit's form, for these features.

    `cells` are figures by role, as the layer's fields hold them. With no `date` they correct the
    figures that are shown. `burnt` is the tick, if that was changed.
    """

    command = "retyped"
    scenario: Scenario
    fids: Sequence[int]
    cells: Mapping[str, float]
    burnt: bool | None = None
    date: str | None = None


@dataclass(frozen=True)
class ListEvents(Request):
    """A request for the forest's events, or for those of some `units`, with only their figures."""

    command = "events"
    scenario: Scenario
    units: Sequence[str] = ()


@dataclass(frozen=True)
class Retract(Request):
    """A request to take an event back, as if it had never happened."""

    command = "retract"
    scenario: Scenario
    event: str
    out: Path | None = None


@dataclass(frozen=True)
class Correct(Request):
    """A request to change what was entered of an event. What is None stays."""

    command = "correct"
    scenario: Scenario
    event: str
    date: str | None = None
    share: float | None = None
    actual_m3: float | None = None
    buyer: str | None = None
    price: float | None = None
    note: str | None = None
    figures: Mapping[str, float] | None = None
    out: Path | None = None


def with_source(arguments: Mapping[str, Any], source: Source) -> Json:
    return {**arguments, "source": source.to_json()}


def source_in(arguments: Mapping[str, Any]) -> Source:
    return Source.from_json(arguments["source"])


def _written(value: Any) -> Any:
    if isinstance(value, (list, tuple)):
        return [_written(each) for each in value]
    if isinstance(value, Scenario):
        return value.to_json()
    return str(value) if isinstance(value, Path) else value


def _read(name: str, value: Any) -> Any:
    read = _READERS.get(name, lambda plain: plain)
    return [read(each) for each in value] if isinstance(value, list) else read(value)
