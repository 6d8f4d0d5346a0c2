"""What a growth model provides: many stands at once, one array entry for each."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from ....domain.fields.roles import Role
from ....domain.findings import Severity
from ....domain.records.revision import Values
from ....domain.scenarios.scenario import Scenario
from ....domain.stands.unit import Unit

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]
Problem = tuple[Severity, Role, str]  # with the role whose field is to be corrected

_Table = TypeVar("_Table", bound="ArrayTable")
_Stands = TypeVar("_Stands", bound="Stands")


class ArrayTable:
    """A dataclass whose array fields are the columns of a table."""

    def take(self: _Table, rows: Indices | Flags) -> _Table:
        return self._with({name: column[rows] for name, column in self._columns().items()})

    def extended(self: _Table, *others: _Table) -> _Table:
        return self._with(
            {
                name: np.concatenate([column, *(getattr(other, name) for other in others)])
                for name, column in self._columns().items()
            }
        )

    def except_where(self: _Table, rows: Flags, other: _Table) -> _Table:
        columns = self._columns().items()
        return self._with({n: np.where(rows, getattr(other, n), column) for n, column in columns})

    def as_matrix(self) -> Floats:
        """Return all columns side by side, so that equal rows can be found."""
        columns = (np.asarray(each, dtype=np.float64) for each in self._columns().values())
        return np.nan_to_num(np.column_stack([*columns]), nan=-1).round(9) + 0.0

    def _columns(self) -> dict[str, NDArray[Any]]:
        return {name: value for name, value in vars(self).items() if isinstance(value, np.ndarray)}

    def _with(self: _Table, columns: dict[str, NDArray[Any]]) -> _Table:
        return replace(self, **columns)  # type: ignore[type-var]


def distinct_rows(*tables: ArrayTable) -> tuple[Indices, Indices]:
    """Return one row of each kind, and for every row the place of its kind among those."""
    matrix = np.ascontiguousarray(np.hstack([each.as_matrix() for each in tables]))
    keys = matrix.view(f"V{matrix.shape[1] * matrix.itemsize}")[:, 0]
    _, first, kind = np.unique(keys, return_index=True, return_inverse=True)
    order = np.argsort(first)
    return first[order], np.argsort(order)[kind]


class Yield(NamedTuple):
    """What the stands hold this year, per ha. Densities and diameters are NaN where unknown."""

    volume: Floats
    sdi: Floats
    thinning_volume: Floats
    can_thin: Flags
    thinning_limited: Flags
    diameter: Floats
    thinning_diameter: Floats


@dataclass(frozen=True)
class Stands(ArrayTable, ABC):
    """Stands that follow one growth model. `scenario` is as it holds for that model."""

    scenario: Scenario
    age: Floats

    @classmethod
    def at_start(cls, units: Sequence[Unit], scenario: Scenario) -> Stands:
        """Return the units in the plan's first year. A model with more columns gives its own."""
        ages = [unit.age_in(scenario.start_year) for unit in units]
        return cls(scenario, np.array(ages, dtype=np.float64))

    @classmethod
    def problems(cls, units: Sequence[Unit], scenario: Scenario) -> Iterable[tuple[Unit, Problem]]:
        """Find the units whose figures cannot all be true, with at most one problem for each."""
        return ()

    @classmethod
    def notes(cls, units: Sequence[Unit], scenario: Scenario) -> Iterable[tuple[Unit, str]]:
        """Find the units that the model describes only roughly."""
        return ()

    def why_no_thinning(self) -> str | None:
        """Say why a stand of the right age cannot be thinned, if that is not for its SDI."""
        return None

    def as_recorded(self, units: Sequence[Unit]) -> list[Values]:
        """Return, by role, what a layer must hold for these units to be read as these stands."""
        return [{Role.AGE.value: age} for age in self.age.tolist()]

    def felling_age(self) -> Floats:
        """The age from which each stand may be clear-cut."""
        return np.full(len(self.age), self.scenario.min_cut_age)

    def replanting_cost(self) -> Floats:
        """What it costs to start each stand again after a clear-cut, per ha."""
        return np.asarray(self.scenario.cost_replanting * self.is_replanted())

    def is_replanted(self) -> Flags:
        """Whether each stand is planted after a clear-cut, and does not sprout by itself."""
        return np.ones(len(self.age), dtype=bool)

    def damaged(self: _Stands, share: Floats) -> _Stands:
        """Return the stands once this share of each has died. Their ages and heights stay."""
        return self

    def may_grow_faster(self) -> Flags:
        """Whether a stand that grows slowly now may yet speed up, as a yield curve can."""
        return np.zeros(len(self.age), dtype=bool)

    def stems_cut(self, is_thinning: bool) -> Floats:
        """The stems per ha that a cut would take. They are NaN where the model knows no trees."""
        return np.full(len(self.age), np.nan)

    @abstractmethod
    def measure(self) -> Yield:
        """Return this year's figures. `can_thin` looks at density only, not at age."""

    @abstractmethod
    def figures(self) -> dict[str, Floats]:
        """Return what the model knows besides `measure`, by the columns of the projection."""

    @abstractmethod
    def grown(self: _Stands) -> _Stands:
        """Return the stands a year later."""

    @abstractmethod
    def thinned(self: _Stands) -> _Stands:
        """Return the stands just after a thinning."""

    @abstractmethod
    def felled(self: _Stands) -> _Stands:
        """Return the stands just after a clear-cut."""
