"""A plan: which unit is cut when, and how good that is proven to be."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum
from itertools import repeat
from operator import attrgetter
from typing import Any, NamedTuple

from ..findings import Finding
from ..formats import check_version
from ..json_forms import from_fields, to_fields
from ..scenarios.scenario import Scenario
from ..species.growth_models import measured_models
from ..stands.forest_summary import ForestSummary
from ..text import tr
from ..treatments.prescription import DAMAGED, Action, damaged_timber_label
from .allowable import AllowableCut
from .outlook import Outlook

FORMAT_VERSION = 1
# The properties that the JSON form has beside the fields.
_DERIVED = ("total_m3", "growth_factors", "allowable_cut_m3", "expected_m3", "expected_npv")


class Status(str, Enum):
    """How far the search got."""

    OPTIMAL = "optimal"  # proven within the gap asked for
    FEASIBLE = "feasible"  # keeps every rule, but the search ended early
    CLOSEST = "closest"  # no plan keeps every rule, and this one breaks the fewest


@dataclass(frozen=True)
class Cut:
    """One planned treatment. `age` and `sdi` are the stand's just before it.

    `stems_ha` and `diameter_cm` are those of the trees that it takes, and `cautious_m3` is what it
    gives with cautious growth. `income` is the `receipts` less both costs. Each is None where it
    is not known. A salvage that `leaves_stand` takes only the trees that damage killed.
    """

    unit: str
    owner: str
    year: int
    action: Action
    volume_m3: float
    area_ha: float
    age: float | None = None
    sdi: float | None = None
    note: str = ""
    fid: int | None = None
    income: float | None = None  # net and not discounted, where the scenario has money
    species: str = field(default="", compare=False)
    stems_ha: float | None = field(default=None, compare=False)
    diameter_cm: float | None = field(default=None, compare=False)
    cautious_m3: float | None = field(default=None, compare=False)
    receipts: float | None = field(default=None, compare=False)
    cutting_cost: float | None = field(default=None, compare=False)
    replanting_cost: float | None = field(default=None, compare=False)
    leaves_stand: bool = False

    @property
    def stems(self) -> float | None:
        return None if self.stems_ha is None else self.stems_ha * self.area_ha

    @property
    def kind(self) -> str:
        """Its key in `kind_labels`."""
        return DAMAGED if self.leaves_stand else self.action.value

    @property
    def is_precommercial(self) -> bool:
        return self.action is Action.THINNING and not self.volume_m3

    @property
    def label(self) -> str:
        if self.leaves_stand:
            return damaged_timber_label()
        return tr("Pre-commercial thinning") if self.is_precommercial else self.action.label


@dataclass(frozen=True)
class Opening:
    """Neighbouring units that are open in one year, at least one of them from a planned cut."""

    year: int
    area_ha: float
    units: tuple[str, ...]


@dataclass(frozen=True)
class Breach:
    """One instance of a rule that a plan does not keep.

    `units` are those that it is about. `miss` is by how much, as a share of the rule's limit.
    """

    rule: str
    message: str
    owner: str | None = None
    year: int | None = None
    units: tuple[str, ...] = ()
    miss: float = field(default=1, compare=False)


@dataclass(frozen=True)
class Cautious:
    """What the same cuts give if the stands grow more slowly, and the rules that then fail.

    `factors` are by growth model, and `growth_factor` is that of the one with the most land.
    Unless it `is_own`, it is the factor of the Spanish plots.
    """

    growth_factor: float
    total_m3: float
    broken: tuple[Breach, ...]
    factors: dict[str, float]
    is_own: bool
    by_owner: dict[str, float]
    by_year: list[float]
    npv: float | None = None

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Cautious:
        return from_fields(cls, data)


class Supply(NamedTuple):
    """What some land gives, and what it has before the first cut and after the last.

    `mean_m3` is the mean of the yearly cuts, salvage aside. `growth_m3` is that plus the rise in
    the standing volume, spread over the same years. It is unknown for a plan of one year.
    """

    mean_m3: float
    growth_m3: float | None
    starting_m3: float
    ending_m3: float


@dataclass(frozen=True)
class Fire:
    """What a plan can expect where units may burn: its m³, less `lost_m3`, plus `salvage_m3`.

    `salvage_m3` is all that burnt land gives: its dead trees, and what regrows and is felled.
    `blind` is the expected objective of the best plan that ignores fire, if there was time to find
    that. `sooner` has each unit that is cut sooner than there: its code, the year, and the year
    there or None. `simulated` is the objective's mean, 5th and 95th percentile in so many `runs`.
    """

    expected_m3: float
    expected_npv: float | None
    lost_m3: float
    salvage_m3: float
    burnt_ha: float
    simulated: list[float]
    runs: int
    blind: float | None = None
    sooner: list[list[Any]] = field(default_factory=list)
    ending_m3: float | None = None  # the stock to be expected at the end


@dataclass(frozen=True)
class Plan:
    """An audited schedule. No plan that keeps the rules has an objective above `bound`.

    For a closest plan, the bound is on the plans that miss the same rules by no more.
    """

    scenario: Scenario
    status: Status
    objective: float
    bound: float
    solve_seconds: float
    cuts: tuple[Cut, ...]
    owners: tuple[str, ...]
    mean_ending_age: float | None
    broken: tuple[Breach, ...] = ()
    findings: tuple[Finding, ...] = ()
    oldest_ending_ages: dict[str, float] = field(default_factory=dict)  # by owner
    units_digest: str = ""  # the same for plans that were made from the same units
    left_out: tuple[str, ...] = ()  # the codes of the units with errors
    proven_closest: bool = False  # that no plan breaks fewer rules
    npv: float | None = None  # where the scenario has money
    openings: tuple[Opening, ...] = ()  # where the scenario limits them
    outlook: Outlook | None = None
    forest: ForestSummary | None = None  # a plan that release 0.1.0 stored has none
    cautious: Cautious | None = None  # where a model in use has a cautious factor
    history: tuple[Sequence[Any], ...] = ()  # the rows of `Work` that it remembered
    supply: Supply | None = None
    supply_by_owner: dict[str, Supply] = field(default_factory=dict)
    ending_value: float | None = None  # the part of `npv` that is left standing, where it counts
    fire: Fire | None = None  # where a unit may burn. `objective` is then the expected one
    example_prices: bool | None = None  # unknown in a plan of release 0.2.0 or before
    idle_settings: dict[str, str] = field(default_factory=dict)  # each with why it has no effect
    too_large: tuple[str, ...] = ()  # the codes of the units that must be split to be felled
    untried: bool = False  # some sequences of cuts were not tried, and `bound` is only a ceiling
    may_have_plan: bool = False  # a closest plan, with no proof that no plan keeps every rule
    survey_year: int | None = None  # that was given for the figures that state none
    sustainable: AllowableCut | None = None  # for a short plan that cuts more than grows
    cut_already: tuple[str, ...] = ()  # the units whose cuts of the first year it took as made

    @property
    def allowable_cut_m3(self) -> float | None:
        """The mean yearly cut, of a plan that has an even flow and keeps its rules."""
        is_even = self.scenario.even_flow is not None and not self.broken
        return self.supply.mean_m3 if self.supply and is_even else None

    @property
    def expected_m3(self) -> float | None:
        return self.fire.expected_m3 if self.fire else None

    @property
    def expected_npv(self) -> float | None:
        return self.fire.expected_npv if self.fire else None

    @property
    def total_m3(self) -> float:
        return math.fsum(cut.volume_m3 for cut in self.cuts)

    @property
    def gap(self) -> float:
        return relative_gap(self.objective, self.bound)

    @property
    def growth_factors(self) -> dict[str, float]:
        """The factor with which each growth model in use was grown."""
        used = {share.grows_as for share in self.forest.species} if self.forest else ()
        return {m: self.scenario.of(model=m).growth_factor for m in measured_models() if m in used}

    @property
    def species(self) -> list[str]:
        """Those that are cut, the most timber first."""
        volumes = self.volumes("species")
        return [name for (name,) in sorted(volumes, key=lambda key: (-volumes[key], key))]

    def volumes(self, *attributes: str) -> dict[tuple[Any, ...], float]:
        """Sum the m³ by attributes of a cut: `volumes("year", "action")[2028, Action.THINNING]`."""
        sums: dict[tuple[Any, ...], float] = defaultdict(float)
        columns = [map(attrgetter(name), self.cuts) for name in attributes]
        for cut, key in zip(self.cuts, zip(*columns) if columns else repeat(())):
            sums[key] += cut.volume_m3
        return dict(sums)

    @property
    def has_incomes(self) -> bool:
        return any(cut.income is not None for cut in self.cuts)

    def incomes(self) -> dict[tuple[str, int], float]:
        """By owner and year."""
        sums: dict[tuple[str, int], float] = defaultdict(float)
        for cut in self.cuts:
            sums[cut.owner, cut.year] += cut.income or 0
        return dict(sums)

    @property
    def has_example_prices(self) -> bool:
        """Whether some species is sold only at the prices that come with the plugin."""
        is_known = self.example_prices is not None
        return bool(self.example_prices) if is_known else self.scenario.has_example_prices

    def to_json(self) -> dict[str, Any]:
        data = to_fields(self)
        derived = {name: getattr(self, name) for name in _DERIVED}
        derived["warnings"] = [str(finding) for finding in self.findings]
        return {"format_version": FORMAT_VERSION, **derived, "treatments": data.pop("cuts"), **data}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Plan:
        check_version(data.get("format_version"), FORMAT_VERSION)
        return from_fields(cls, {**data, "cuts": data["treatments"]})


def relative_gap(objective: float, bound: float) -> float:
    """The share of the bound that a better plan could still gain."""
    return max(0.0, bound - objective) / max(abs(bound), abs(objective), 1e-9)
