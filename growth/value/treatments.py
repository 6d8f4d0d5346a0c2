"""The treatments that a cut makes in many stands, each with its quantities and its money."""

from __future__ import annotations

from itertools import repeat
from typing import NamedTuple

import numpy as np

from ...domain.text import tr
from ...domain.treatments.prescription import Action, Treatment
from ..models.common.stands import Flags, Floats, Stands, Yield
from .pricing import priced
from .quantities import quantities


class Recorded(NamedTuple):
    """A treatment for each stand. `worth` has its m³ and its net present value, side by side."""

    treatments: list[Treatment]
    worth: Floats


def recorded(stands: Stands, now: Yield, action: Action, period: int, area: Floats) -> Recorded:
    """`now` is what `stands.measure` gives."""
    is_thinning, cut = action is Action.THINNING, quantities(stands, now, action, area)
    money, stems = priced(cut, stands.scenario), stands.stems_cut(is_thinning)
    has_trees, income = (stems > 0) & (cut.diameter_cm > 0), money.net  # NaN is neither
    note = tr("The thinning equations passed their limits here, so this volume is rough.")
    treatments = map(
        Treatment,
        repeat(period),
        repeat(action),
        cut.volume_m3.tolist(),
        stands.age.tolist(),
        _where_known(now.sdi, ~np.isnan(now.sdi)),
        [note if limited else "" for limited in (now.thinning_limited & is_thinning).tolist()],
        income.tolist(),
        _where_known(stems, has_trees),
        _where_known(cut.diameter_cm, has_trees),
        *(each.tolist() for each in money),
    )
    present_value = income * stands.scenario.discount(period)
    return Recorded(list(treatments), np.column_stack([cut.volume_m3, present_value]))


def _where_known(values: Floats, is_known: Flags) -> list[float | None]:
    return list(np.where(is_known, values, np.array(None)).tolist())
