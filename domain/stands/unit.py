"""A management unit, as it was surveyed."""

from __future__ import annotations

from dataclasses import dataclass, field, fields

from ..scenarios.scenario import Scenario
from ..species.growth_models import CURVE, PRESCRIPTIONS, TAMEGA, growth_models
from ..species.yield_curve import YieldCurve
from ..treatments.lock import Lock
from ..treatments.prescription import Action

NOISE_HA = 1e-9  # in a sum of areas
AGE_DECIMALS = 9  # to which ages are compared, since years that are added one by one drift
_DERIVED = {"derived": True}  # marks a field that follows from the others, or changes no plan
_FIRST_FIELDS = 15  # that release 0.1.0 had


@dataclass(frozen=True)
class Unit:
    """One stand. `code` is unique in a forest; `fid` is its feature in the user's layer.

    It grows by its `curve`, or else by the model `grows_as`, unless it `is_simulated`: its
    prescriptions then come from elsewhere, and its area and age are 0 where no rule needs them.
    `site_index` is the height at `site_base_age`, or else at its model's own base age.
    `volume_m3_ha` was measured at the survey.
    """

    code: str
    owner: str
    area_ha: float
    age: float
    site_index: float | None = None
    stems_ha: float | None = None
    basal_area: float | None = None
    burnt: bool = False
    dom_height: float | None = None
    survey_year: int | None = None
    fid: int | None = None
    lock: Lock | None = None
    curve: YieldCurve | None = None
    operable: bool = True
    is_simulated: bool = False
    grows_as: str = TAMEGA
    has_age: bool = True
    site_base_age: int | None = None
    volume_m3_ha: float | None = None
    species: str = field(default="", metadata=_DERIVED)  # what the reports call it
    last_cut: int | None = None  # a year
    # Salvaged since the history began, and not cut again.
    was_salvaged: bool = field(default=False, metadata=_DERIVED)
    # A year of the history, since which it has waited for a cut.
    dense_since: int | None = field(default=None, metadata=_DERIVED)
    fire_risk: float | None = None  # its own yearly chance of burning
    # Whether its protection forbids salvage. The digest has the lock that goes with it.
    is_never_salvaged: bool = field(default=False, metadata=_DERIVED)
    fire_year: int | None = None  # of a burnt unit, which has not grown since
    dead_m3_ha: float = 0  # killed by damage, and to be salvaged in the first year
    curve_scale: float | None = None  # its curve's; the measured volume is then what cuts left
    is_sold: bool = False  # its lock is a sale, which no rule forbids
    # The m³ that it has already given in the plan's first year: green, and salvaged.
    done_m3: tuple[float, float] = field(default=(0, 0), metadata=_DERIVED)

    def facts(self) -> dict[str, object]:
        """What tells this unit's state from another's, for the digest that plans keep.

        A later field counts only where it is set, so the plans of earlier releases stay current.
        """
        facts = {**vars(self), "fid": None}
        for name, default, is_derived in _LATER_FIELDS:
            if is_derived or facts[name] == default:
                del facts[name]
        if self.lock and self.lock.forbids_clearcut:
            facts["lock"] = "salvage only" if self.lock.forbids_thinning else str(self.lock)
        return facts

    @property
    def model(self) -> str:
        """The name of its growth model, or PRESCRIPTIONS."""
        return PRESCRIPTIONS if self.is_simulated else CURVE if self.curve else self.grows_as

    @property
    def is_kept(self) -> bool:
        """Whether it is forest that is never cut, and has no volume."""
        return not self.is_simulated and not growth_models()[self.model].is_cut

    @property
    def is_ever_cut(self) -> bool:
        return self.operable and not self.is_kept

    @property
    def may_be_clearcut(self) -> bool:
        """Whether it counts in the floor on the timber that is left at the end."""
        return self.is_ever_cut and not (self.lock and self.lock.action is None)

    @property
    def is_salvaged_if_burnt(self) -> bool:
        return self.is_ever_cut and not self.is_never_salvaged

    @property
    def sells_dead_timber(self) -> bool:
        """Ready-made prescriptions are taken as given, so nothing is added to them."""
        return self.dead_m3_ha > 0 and self.is_salvaged_if_burnt and not self.is_simulated

    def sale_period(self, scenario: Scenario) -> int | None:
        """The period for which it is sold, which may lie outside the plan."""
        if not self.is_sold or self.lock is None or self.lock.year is None:
            return None
        return self.lock.year - scenario.start_year

    def sold_felling(self, scenario: Scenario) -> int | None:
        """The same, if the sale is of a clear-cut."""
        is_felled = self.lock is not None and self.lock.action is Action.CLEARCUT
        return self.sale_period(scenario) if is_felled else None

    def chance_of_burning(self, scenario: Scenario) -> float:
        return scenario.fire_risk if self.fire_risk is None else self.fire_risk

    def felling_age(self, scenario: Scenario, rotation: int = 0) -> float:
        """`rotation` counts the times that the plan has felled it before."""
        own = self.curve.in_rotation(rotation).min_cut_age if self.curve else None
        return scenario.of(model=self.model).min_cut_age if own is None else own

    def first_free_period(self, scenario: Scenario) -> int:
        """The first in which the time since its last cut allows another."""
        if self.last_cut is None:
            return 0
        return max(self.last_cut + scenario.min_interval - scenario.start_year, 0)

    def counts_in_mean_age(self, scenario: Scenario) -> bool:
        is_salvage = self.burnt or self.was_salvaged
        return self.has_age and (scenario.ending_age_counts_salvage or not is_salvage)

    def is_too_large(self, scenario: Scenario) -> bool:
        """Whether it could not be clear-cut even alone."""
        return scenario.max_opening is not None and self.area_ha > scenario.max_opening + NOISE_HA

    def years_still_open(self, scenario: Scenario) -> float:
        """For how many of the plan's years it is open from an earlier cut. Fire opens nothing."""
        if self.burnt or self.was_salvaged or not self.has_age:
            return 0
        return scenario.green_up - self.age_in(scenario.start_year)

    @property
    def is_held_back(self) -> bool:
        """Whether the user has kept it from some cuts."""
        return self.lock is not None or not self.operable or self.is_simulated

    def years_since_survey(self, year: int) -> int:
        """A unit without a survey year is taken as it stands in `year`."""
        if self.survey_year is None:
            return 0
        if self.burnt and self.fire_year is not None:
            return max(min(year, self.fire_year) - self.survey_year, 0)
        return year - self.survey_year

    def age_in(self, first_year: int) -> float:
        """The age in the plan's first year."""
        return self.age + self.years_since_survey(first_year)


_LATER_FIELDS = [(f.name, f.default, "derived" in f.metadata) for f in fields(Unit)[_FIRST_FIELDS:]]
