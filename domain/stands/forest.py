"""All that the solver knows of a forest: no species and no geometry."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ..records.history import Past
from ..scenarios.scenario import Scenario
from ..treatments.objective import Objective
from ..treatments.prescription import Prescription
from .futures import Futures
from .unit import Unit


@dataclass(frozen=True)
class Forest:
    """The units, and for each of them, in the same order, the prescriptions that it may take.

    `neighbours` has the indexes of each unit's, where the scenario limits openings. With `futures`,
    the prescriptions are too many to list, and only a few of each unit's are here.
    """

    units: Sequence[Unit]
    prescriptions: Sequence[Sequence[Prescription]]
    neighbours: Sequence[Sequence[int]] = ()
    starting_m3: float = 0.0  # standing in the first year, without burnt units
    past: Past | None = None  # where the register has a history
    starting_by_owner: Mapping[str, float] = field(default_factory=dict)
    futures: Futures | None = None
    spared_by_owner: Mapping[str, float] = field(default_factory=dict)  # of the starting m³

    def __post_init__(self) -> None:
        if len(self.units) != len(self.prescriptions) or not all(self.prescriptions):
            raise ValueError("every unit needs at least one prescription")

    @cached_property
    def owners(self) -> list[str]:
        return sorted({unit.owner for unit in self.units})

    @cached_property
    def scale_m3(self) -> float:
        """The largest single cut, against which a miss is measured where its rule has no limit."""
        every = (cut for options in self.prescriptions for p in options for cut in p.treatments)
        return max(1.0, max((cut.volume_m3 for cut in every), default=0))

    @cached_property
    def _options(self) -> dict[str, Sequence[Prescription]]:
        return {unit.code: options for unit, options in zip(self.units, self.prescriptions)}

    @cached_property
    def has_salvage(self) -> bool:
        return any(u.burnt or u.sells_dead_timber or u.done_m3[1] for u in self.units)

    @cached_property
    def _done(self) -> list[Unit]:
        return [unit for unit in self.units if any(unit.done_m3)]

    def done_m3(self, period: int, owner: str | None = None, with_salvage: bool = True) -> float:
        """What has been cut already in a period of the plan. Only the first can have any."""
        own = (u.done_m3 for u in self._done if period == 0 and owner in (None, u.owner))
        return sum(green + salvaged * with_salvage for green, salvaged in own)

    def agreed_sales(self, scenario: Scenario) -> set[tuple[str, int]]:
        """The owners and periods that have a cut sold or made, and so need no minimum sale."""
        sold = ((unit.owner, unit.sale_period(scenario)) for unit in self.units if unit.is_sold)
        done = {(unit.owner, 0) for unit in self._done}
        return done | {(owner, period) for owner, period in sold if period is not None}

    def starting_stock(self, owner: str | None = None) -> float:
        """The m³ that stand in the first year on land that may be clear-cut."""
        if owner is None:
            return max(self.starting_m3 - sum(self.spared_by_owner.values()), 0)
        return max(self.starting_by_owner.get(owner, 0) - self.spared_by_owner.get(owner, 0), 0)

    def starting_with(self, volumes: Sequence[float]) -> Forest:
        """The same forest, with these m³ standing in its units in the first year."""
        whole, spared = (dict.fromkeys(self.owners, 0.0) for _ in range(2))
        for unit, volume in zip(self.units, volumes):
            whole[unit.owner] += volume
            spared[unit.owner] += 0 if unit.may_be_clearcut else volume
        total = sum(whole.values())
        return replace(self, starting_m3=total, starting_by_owner=whole, spared_by_owner=spared)

    def first_bound_step(self, start_year: int) -> int:
        """The first period whose cut is held near that of the year before.

        The step out of a salvage is free, and so is that out of the first year ever planned.
        """
        past = self.past
        if past is None or self.has_salvage:
            return 2
        is_free = past.last_m3 is None or past.last_salvage_m3 or past.first_year == start_year - 1
        return 1 if is_free else 0

    def options_of(self, unit: Unit) -> Sequence[Prescription]:
        return self._options[unit.code]

    def valued_by(self, objective: Objective) -> Forest:
        """The same forest for another objective. Nothing needs to be grown again."""
        every = [[each.valued_by(objective) for each in options] for options in self.prescriptions]
        futures = self.futures and self.futures.valued_by(objective)
        return replace(self, prescriptions=every, futures=futures)

    @property
    def may_burn(self) -> bool:
        return any(options[0].expected is not None for options in self.prescriptions)

    def without_fire(self, objective: Objective) -> Forest:
        every = [[p._replace(expected=None) for p in options] for options in self.prescriptions]
        futures = self.futures and self.futures.valued_by(objective, with_fire=False)
        return replace(self, prescriptions=every, futures=futures).valued_by(objective)

    def patch(self, start: int, among: Container[int]) -> set[int]:
        """Return a unit, and those of `among` that it reaches from neighbour to neighbour."""
        patch, edge = {start}, [start]
        while edge:
            new = [u for u in self.neighbours[edge.pop()] if u in among and u not in patch]
            patch.update(new)
            edge += new
        return patch

    def chosen(self, choice: Sequence[int]) -> list[Prescription]:
        """Return the prescriptions that a choice, one index for each unit, stands for."""
        return [options[index] for options, index in zip(self.prescriptions, choice)]
