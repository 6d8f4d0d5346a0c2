"""The tables of a plan's GeoPackage, as docs/reference/file-formats.md describes them."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import geopandas as gpd
import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...domain.plans.plan import FORMAT_VERSION, Plan
from ...domain.protocol.columns import Column
from ...domain.stands.unit import Unit
from .outlines import owners_lands, union
from .schedule_table import schedule_table, years_table

Growth = Mapping[str, NDArray[np.float64]]  # each quantity by unit and period


@dataclass(frozen=True)
class UnitFacts:
    """What is written of the units besides their cuts, all in the units' order."""

    units: Sequence[Unit]
    shapes: gpd.GeoSeries
    reasons: Sequence[str]
    ending_ages: Sequence[float]
    growth: Growth
    left_out: gpd.GeoSeries  # in the order of the plan's


def plan_tables(plan: Plan, facts: UnitFacts) -> dict[str, pd.DataFrame]:
    units = _units(plan, facts)
    tables = {
        "units": units,
        "cuts": _cuts(plan, units),
        "owners": _owners(plan, units),
        "schedule": schedule_table(plan),
        "years": years_table(plan),
        "projection": _projection(facts.units, plan.scenario.calendar, facts.growth),
        "plan": pd.DataFrame(
            {"format_version": [FORMAT_VERSION], Column.JSON: [json.dumps(plan.to_json())]}
        ),
    }
    if len(plan.species) > 1:
        tables["species"] = _species(plan, units)
    if plan.left_out:
        tables["left_out"] = _left_out(plan, facts.left_out)
    if plan.openings:
        tables["openings"] = _openings(plan, units)
    if plan.broken:
        tables["broken"] = _broken(plan, units)
    return tables


def interim_tables(
    plan: Plan, units: Sequence[Unit], shapes: gpd.GeoSeries
) -> dict[str, pd.DataFrame]:
    """Return only the tables that the map of an unfinished search needs."""
    columns = {
        Column.UNIT: [unit.code for unit in units],
        Column.OWNER: [unit.owner for unit in units],
        Column.AREA_HA: [float(unit.area_ha) for unit in units],
        Column.NOTES: "",
        Column.SOURCE_FID: pd.array([unit.fid for unit in units], dtype="Int64"),
    }
    table = gpd.GeoDataFrame(columns, geometry=shapes.to_numpy(), crs=shapes.crs)
    return {"units": table, "cuts": _cuts(plan, table)}


def growth_table(
    units: Sequence[Unit], shapes: gpd.GeoSeries, years: range, growth: Growth
) -> gpd.GeoDataFrame:
    """The projection alone, with each unit's shape once for every year."""
    table = _projection(units, years, growth)
    table.insert(1, Column.OWNER, np.repeat([unit.owner for unit in units], len(years)))
    table.insert(2, Column.AREA_HA, np.repeat([float(unit.area_ha) for unit in units], len(years)))
    geometry = np.repeat(shapes.to_numpy(), len(years))
    return gpd.GeoDataFrame(table, geometry=geometry, crs=shapes.crs)


def _projection(units: Sequence[Unit], years: range, growth: Growth) -> pd.DataFrame:
    codes = np.array([unit.code for unit in units], dtype=object)
    keys = {
        Column.UNIT: codes.repeat(len(years)),
        Column.YEAR: np.tile(years, len(units)).astype("int32"),
    }
    return pd.DataFrame({**keys, **{name: values.ravel() for name, values in growth.items()}})


def _units(plan: Plan, facts: UnitFacts) -> gpd.GeoDataFrame:
    units = facts.units
    treated = {cut.unit for cut in plan.cuts}
    notes, has_age = _notes(plan), [unit.has_age for unit in units]
    columns = {
        Column.UNIT: [unit.code for unit in units],
        Column.OWNER: [unit.owner for unit in units],
        Column.AREA_HA: [float(unit.area_ha) for unit in units],
        Column.AGE: np.where(
            has_age, [float(u.age_in(plan.scenario.start_year)) for u in units], np.nan
        ),
        Column.TREATED: [int(unit.code in treated) for unit in units],
        Column.ENDING_AGE: np.where(has_age, np.array(facts.ending_ages, dtype=float), np.nan),
        Column.LOCK: [str(unit.lock or "") for unit in units],
        Column.REASON: facts.reasons,
        Column.NOTES: [notes.get(unit.code, "") for unit in units],
        Column.SOURCE_FID: pd.array([unit.fid for unit in units], dtype="Int64"),
    }
    return gpd.GeoDataFrame(columns, geometry=facts.shapes.to_numpy(), crs=facts.shapes.crs)


def _notes(plan: Plan) -> dict[str | None, str]:
    notes = defaultdict(list)
    for finding in plan.findings:
        notes[finding.unit].append(str(replace(finding, unit=None)))
    return {unit: " ".join(texts) for unit, texts in notes.items()}


def _left_out(plan: Plan, shapes: gpd.GeoSeries) -> gpd.GeoDataFrame:
    notes, fids = _notes(plan), {finding.unit: finding.fid for finding in plan.findings}
    columns = {
        Column.UNIT: plan.left_out,
        Column.NOTES: [notes[code] for code in plan.left_out],
        Column.SOURCE_FID: pd.array([fids[code] for code in plan.left_out], dtype="Int64"),
    }
    return gpd.GeoDataFrame(columns, geometry=shapes.to_numpy(), crs=shapes.crs)


def _broken(plan: Plan, units: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """A row for each unit that a broken rule names, or one with no shape if it names none."""
    rows = [(b.rule, b.owner, b.year, b.message, u) for b in plan.broken for u in b.units or [None]]
    table = pd.DataFrame(
        rows,
        columns=[Column.RULE, Column.OWNER, Column.YEAR, Column.MESSAGE, Column.UNIT],
        dtype=object,
    )
    places = units[[Column.UNIT, Column.SOURCE_FID, "geometry"]].astype({Column.UNIT: object})
    table = table.astype({Column.YEAR: "Int32"}).merge(places, on=Column.UNIT, how="left")
    return gpd.GeoDataFrame(table, crs=units.crs)


def _species(plan: Plan, units: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """A row for each unit that is cut, with all that it gives."""
    names = [Column.UNIT, Column.SPECIES, Column.VOLUME_M3]
    rows = [(*key, volume) for key, volume in plan.volumes("unit", "species").items()]
    places = units[[Column.UNIT, Column.SOURCE_FID, "geometry"]]
    return gpd.GeoDataFrame(pd.DataFrame(rows, columns=names).merge(places), crs=units.crs)


def _openings(plan: Plan, units: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    shapes = dict(zip(units[Column.UNIT], units.geometry.to_numpy()))
    patches = {each.units for each in plan.openings}
    joined = {codes: union([shapes[code] for code in codes]) for codes in patches}
    columns = {
        Column.YEAR: pd.Series([each.year for each in plan.openings], dtype="int32"),
        Column.OPENING_HA: [each.area_ha for each in plan.openings],
        Column.UNITS: ["; ".join(each.units) for each in plan.openings],
    }
    geometry = [joined[each.units] for each in plan.openings]
    return gpd.GeoDataFrame(columns, geometry=geometry, crs=units.crs)


def _cuts(plan: Plan, units: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    cuts = plan.cuts
    table = units.set_index(Column.UNIT, drop=False).loc[[cut.unit for cut in cuts]]
    of_cuts = {
        Column.YEAR: pd.Series([cut.year for cut in cuts], dtype="int32"),
        Column.ACTION: pd.Series([cut.action.value for cut in cuts], dtype=object),
        Column.VOLUME_M3: pd.Series([cut.volume_m3 for cut in cuts], dtype=float),
        Column.AGE: pd.Series([cut.age for cut in cuts], dtype=float),
        Column.SDI: pd.Series([cut.sdi for cut in cuts], dtype=float),
    }
    table = table.reset_index(drop=True).assign(**of_cuts)
    for row, cut in ((row, cut) for row, cut in enumerate(cuts) if cut.leaves_stand):
        table.loc[row, Column.NOTES] = f"{cut.label}. {table.loc[row, Column.NOTES]}".strip()
    fields = [
        Column.UNIT,
        Column.OWNER,
        Column.YEAR,
        Column.ACTION,
        Column.VOLUME_M3,
        Column.AREA_HA,
        Column.AGE,
        Column.SDI,
        Column.NOTES,
        Column.SOURCE_FID,
        "geometry",
    ]
    if any(cut.leaves_stand for cut in cuts):
        table[Column.LEAVES_STAND] = [int(cut.leaves_stand) for cut in cuts]
        fields.append(Column.LEAVES_STAND)
    if plan.has_incomes:
        incomes = pd.Series([cut.income for cut in cuts], dtype=float)
        return table[fields].assign(**{Column.INCOME: incomes})
    return table[fields]


def _owners(plan: Plan, units: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    groups = units.groupby(Column.OWNER)
    lands = owners_lands(units[Column.OWNER].tolist(), units.geometry.to_numpy())
    land = [lands[owner] for owner in groups.indices]
    table = groups[Column.AREA_HA].sum().loc[list(groups.indices)].reset_index()
    table = gpd.GeoDataFrame(table, geometry=land, crs=units.crs)
    volumes = plan.volumes("owner")
    table[Column.VOLUME_M3] = [volumes.get((owner,), 0.0) for owner in table[Column.OWNER]]
    if plan.has_incomes:
        incomes, years = plan.incomes(), plan.scenario.calendar
        table[Column.INCOME] = [
            sum(incomes.get((o, y), 0.0) for y in years) for o in table[Column.OWNER]
        ]
    return table
