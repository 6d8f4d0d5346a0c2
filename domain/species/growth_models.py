"""The list of growth models. Each has its equations in the file of its name in `growth/models`.

What the dialog and the reader must know of a model is here, since neither may import `growth`.
"""

from __future__ import annotations

from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from enum import Enum
from functools import cache, cached_property
from typing import Any

from ..fields.roles import Role
from ..fields.species_names import MARITIME_PINE
from ..language import language
from ..text import tr

TAMEGA = "tamega"  # maritime pine by the paper's equations, for units that name no other
CURVE = "curve"
KEEP = "keep"
PRESCRIPTIONS = "prescriptions"  # in place of a model: another simulator has grown the unit
NONE = "none"  # likewise: the land is no forest

# The share of the paper's growth that Spain's remeasured plots show.
# docs/reference/trust.md has the method.
SPANISH_FACTOR = 0.55


class Need(Enum):
    """A figure, and the roles that together can stand in for it."""

    AGE = (Role.AGE, Role.PLANTED)
    HEIGHT = (Role.SITE_INDEX, Role.DOM_HEIGHT)
    BASAL_AREA = (Role.BASAL_AREA, Role.DG, Role.STEMS_HA)
    STEMS = (Role.STEMS_HA, Role.DG, Role.BASAL_AREA)

    def is_met_by(self, roles: Container[Role]) -> bool:
        role, *stand_ins = self.value
        return role in roles or all(each in roles for each in stand_ins)

    @property
    def lack(self) -> str:
        """What to say of a layer that has no field for it."""
        if self is Need.AGE:
            return tr("No field gives the age.")
        if self is Need.HEIGHT:
            return tr("No field gives the site index or the dominant height.")
        return tr("Two of stems, basal area and mean diameter are needed.")


@dataclass(frozen=True)
class GrowthModel:
    """The description of a growth model: its names, and the figures that it needs.

    `defaults` are the settings of a scenario that this model has its own values for. A unit of a
    model that `is_cut` has a volume. Any other only grows older.
    """

    name: str
    label: str
    tooltip: str
    needs: tuple[Need, ...] = tuple(Need)
    defaults: Mapping[str, Any] = field(default_factory=dict)
    is_cut: bool = True
    species: str = ""  # as `species_names` calls it
    site_age: int = 35  # at which its units give their site index

    @cached_property
    def is_measured(self) -> bool:
        """Whether it grows from a stand's own measurements, and not from its age alone."""
        return bool(set(self.needs) - {Need.AGE})

    @property
    def is_maritime_pine(self) -> bool:
        return self.species == MARITIME_PINE

    def lacks(self, roles: Container[Role]) -> list[str]:
        """Say what it needs, and a layer with fields for these roles does not give."""
        return list(dict.fromkeys(need.lack for need in self.needs if not need.is_met_by(roles)))


def growth_models() -> Mapping[str, GrowthModel]:
    return _growth_models(language().code)


def measured_models() -> dict[str, GrowthModel]:
    return {name: model for name, model in growth_models().items() if model.is_measured}


def _examples(
    felling: float,
    thinning: tuple[float, float, float],
    prices: tuple[float, float, float],
    young: tuple[float, float, float, float],
) -> dict[str, Any]:
    """Round figures of our own. Prices by diameter are maritime pine's, so they do not apply."""
    names = (
        "min_cut_age",
        "min_thin_age",
        "max_thin_age",
        "wilson_factor",
        "price_thinning",
        "price_clearcut",
        "price_salvage",
        "model_min_age",
        "young_stems",
        "young_basal_area",
        "young_site_index",
    )
    return {**dict(zip(names, (felling, *thinning, *prices, *young))), "price_classes": ()}


# fmt: off
@cache
def _growth_models(_language: str) -> dict[str, GrowthModel]:
    galician = tr("It grows by a published stand model for Galicia.")
    return {each.name: each for each in (
        GrowthModel(TAMEGA, tr("Maritime pine"),
                    tr("It grows by the paper's equations, from the Tâmega valley."),
                    defaults={"cautious_factor": SPANISH_FACTOR}, species=MARITIME_PINE),
        GrowthModel("galicia_coast", tr("Maritime pine, Galician coast"), galician,
                    defaults={"young_basal_area": 0}, species=MARITIME_PINE),
        GrowthModel("galicia_inland", tr("Maritime pine, inland Galicia"), galician,
                    defaults={"young_basal_area": 0}, species=MARITIME_PINE),
        GrowthModel("radiata", tr("Radiata pine"), galician, species="radiata", site_age=20,
                    defaults=_examples(30, (10, 30, 0.22), (20, 40, 15), (12, 1100, 0, 20))),
        GrowthModel("sylvestris", tr("Scots pine"), galician, species="sylvestris", site_age=40,
                    defaults=_examples(70, (20, 70, 0.22), (18, 38, 14), (20, 1600, 0, 14))),
        GrowthModel("robur", tr("Pedunculate oak"), galician, species="robur", site_age=60,
                    defaults=_examples(120, (30, 110, 0.24), (25, 80, 18), (25, 1500, 0, 17))),
        GrowthModel("birch", tr("Birch"), galician, species="birch", site_age=20,
                    defaults=_examples(45, (15, 40, 0.25), (18, 35, 12), (12, 2000, 8, 12))),
        GrowthModel(CURVE, tr("Yield curve"),
                    tr("It follows the curve of its name in the yield table."), (Need.AGE,)),
        GrowthModel(KEEP, tr("Forest that is never cut"),
                    tr("It counts in the mean age, but is never cut and has no volume."), (),
                    is_cut=False),
    )}
# fmt: on
