"""The relaxation of a long plan as a Model II: hectares flow from each cut to the next.

HiGHS solves it in a process of its own, since highspy and ortools clash in one.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from sequences import Futures


def relaxation(units, scenario):
    """The most that the units can give if any hectare may be cut apart, or None if nothing will do.

    Return the objective, and the mean yearly cut. Of the rules between units, it knows `even_flow`
    and `min_ending_stock`. No unit may be burnt, locked to a cut, or waiting since an earlier one.
    """
    years, measure = scenario.years, 1 + (scenario.objective == "npv")
    stock_row, places, hectares, starting_m3 = years, {}, {}, 0
    columns, values, shared = [], [], {}

    def row_of(futures, place, is_stock):
        """Hectares leave a place as they come to it. Rows up to `years` are the cuts and stock."""
        if place not in places:
            places[place] = row = years + 1 + len(places)
            for way in (each for each in futures.ways_on(*place) if not each.is_late):
                column = {row: 1, stock_row: way.sums[0] * is_stock}
                if way.cut:
                    column[way.cut[0]] = way.cut[2]
                    column[row_of(futures, way.leads_to, is_stock)] = -1
                columns.append(column)
                values.append(way.sums[measure])
        return places[place]

    for unit in units:
        own = Futures(unit, scenario)
        likeness = (unit.curve or unit.code, unit.lock, unit.operable, unit.fire_risk)
        is_stock = unit.operable and not unit.lock
        futures = shared.setdefault((*likeness, unit.is_never_salvaged), own)
        stand = shared.setdefault((futures, unit.age, unit.volume_m3_ha), own.stand)
        row = row_of(futures, (stand, 0, 0, 0), is_stock)
        hectares[row] = hectares.get(row, 0) + unit.area_ha
        starting_m3 += stand.volume * unit.area_ha * is_stock

    low = np.zeros(years + 1 + len(places))
    low[list(hectares)] = list(hectares.values())
    high = low.copy()
    low[stock_row], high[stock_row] = (scenario.min_ending_stock or 0) * starting_m3, np.inf
    # Each year's cut is a variable too, so that the rows of the even flow are short.
    cuts = [{t: -1} for t in range(years)]
    for t in range(years) if scenario.even_flow is not None else ():
        for sign in (1, -1):
            for other, column in enumerate(cuts):
                column[len(low)] = sign * (other == t) - (sign + scenario.even_flow) / years
            low, high = np.append(low, -np.inf), np.append(high, 0)
    values = np.array([*values, *[0] * years])
    taken = _solved([*columns, *cuts], values, low, high)
    return (float(values @ taken), float(taken[-years:].mean())) if len(taken) else None


def _solved(columns, values, low, high):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "model.npz"
        np.savez(
            path,
            values=values,
            low=low,
            high=high,
            starts=np.cumsum([0, *map(len, columns)])[:-1],
            rows=[row for column in columns for row in column],
            weights=[weight for column in columns for weight in column.values()],
        )
        subprocess.run([sys.executable, Path(__file__).with_name("highs_lp.py"), path], check=True)
        return np.load(path.with_suffix(".npy"))
