"""One file for each growth model in `domain.growth_models`, which gives its class as STANDS."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from importlib import import_module

from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import Unit
from .common.stands import Stands


def model_of(name: str) -> type[Stands]:
    stands: type[Stands] = import_module(f".{name}", __name__).STANDS
    return stands


def rows_by_model(units: Sequence[Unit]) -> dict[str, list[int]]:
    """Return the indexes of each model's units. A simulated unit has no model."""
    groups = defaultdict(list)
    for index, unit in enumerate(units):
        if not unit.is_simulated:
            groups[unit.model].append(index)
    return groups


def by_model(units: Sequence[Unit], scenario: Scenario) -> Iterator[tuple[list[int], Stands]]:
    """Yield the indexes of each model's units, with their stands in the plan's first year."""
    for name, rows in rows_by_model(units).items():
        yield rows, model_of(name).at_start([units[row] for row in rows], scenario.of(model=name))
