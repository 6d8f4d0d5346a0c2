"""The list of growth models. Each has its equations in the file of its name in `growth/models`.

What the dialog and the reader must know of a model is here, since neither may import `growth`.
"""

from __future__ import annotations

from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from enum import Enum
from functools import cache

from .language import language
from .roles import Role
from .text import tr

TAMEGA = "tamega"  # maritime pine by the paper's equations, for units that name no other
CURVE = "curve"
KEEP = "keep"
PRESCRIPTIONS = "prescriptions"  # in place of a model: another simulator has grown the unit
NONE = "none"  # likewise: the land is no forest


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
    """`defaults` are the settings of a scenario that this model has its own values for.

    A unit of a model that `is_cut` has a volume. Any other only grows older.
    """

    name: str
    label: str
    tooltip: str
    needs: tuple[Need, ...] = tuple(Need)
    defaults: Mapping[str, float] = field(default_factory=dict)
    is_cut: bool = True

    @property
    def is_measured(self) -> bool:
        """Whether it grows from a stand's own measurements, and not from its age alone."""
        return bool(set(self.needs) - {Need.AGE})

    def lacks(self, roles: Container[Role]) -> list[str]:
        """Say what it needs, and a layer with fields for these roles does not give."""
        return list(dict.fromkeys(need.lack for need in self.needs if not need.is_met_by(roles)))


def growth_models() -> Mapping[str, GrowthModel]:
    return _growth_models(language().code)


# fmt: off
@cache
def _growth_models(_language: str) -> dict[str, GrowthModel]:
    return {each.name: each for each in (
        GrowthModel(TAMEGA, tr("Maritime pine"),
                    tr("It grows by the equations for maritime pine.")),
        GrowthModel(CURVE, tr("Yield curve"),
                    tr("It follows the curve of its name in the yield table."), (Need.AGE,)),
        GrowthModel(KEEP, tr("Forest that is never cut"),
                    tr("It counts in the mean age, but is never cut and has no volume."), (),
                    is_cut=False),
    )}
# fmt: on
