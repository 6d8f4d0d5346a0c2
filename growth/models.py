"""Which growth model each unit follows."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from ..domain.scenario import Scenario
from ..domain.unit import Unit
from .kept_stands import KeptStands
from .pine_stands import PineStands
from .stands import Stands
from .table_stands import TableStands


def by_model(units: Sequence[Unit], scenario: Scenario) -> Iterator[tuple[list[int], Stands]]:
    """Yield the indexes of each model's units, with their stands in the plan's first year."""
    groups: dict[Callable[[Sequence[Unit], Scenario], Stands], list[int]] = defaultdict(list)
    for index, unit in enumerate(units):
        if not unit.is_simulated:
            model = PineStands if unit.is_pine else TableStands if unit.curve else KeptStands
            groups[model.at_start].append(index)
    for start, indexes in groups.items():
        yield indexes, start([units[index] for index in indexes], scenario)
