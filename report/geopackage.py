"""Write a plan as the GeoPackage that docs/file-formats.md describes."""

from __future__ import annotations

import json
import warnings
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import geopandas as gpd
import pandas as pd
import pyogrio

from ..domain.plan import FORMAT_VERSION, Plan
from ..domain.unit import Unit
from .files import whole_file


def write_geopackage(path: Path, plan: Plan, units: Sequence[Unit], shapes: gpd.GeoSeries) -> None:
    """`shapes` are the units', in the same order."""
    unit_table = _units(plan, units, shapes)
    tables = {
        "units": unit_table,
        "cuts": _cuts(plan, unit_table),
        "owners": _owners(plan, unit_table),
        "plan": pd.DataFrame(
            {"format_version": [FORMAT_VERSION], "json": [json.dumps(plan.to_json())]}
        ),
    }
    with whole_file(path) as draft, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "'crs' was not provided")
        for name, table in tables.items():
            spatial = isinstance(table, gpd.GeoDataFrame)
            pyogrio.write_dataframe(
                table,
                draft,
                layer=name,
                driver="GPKG",
                geometry_type="MultiPolygon" if spatial else None,
                promote_to_multi=spatial,
                # The GDAL of older QGIS releases warns about any later version.
                dataset_options={"VERSION": "1.2"},
            )


def _units(plan: Plan, units: Sequence[Unit], shapes: gpd.GeoSeries) -> gpd.GeoDataFrame:
    treated = {cut.unit for cut in plan.cuts}
    notes = defaultdict(list)
    for finding in plan.findings:
        notes[finding.unit].append(finding.message)
    columns = {
        "unit": [unit.code for unit in units],
        "owner": [unit.owner for unit in units],
        "area_ha": [float(unit.area_ha) for unit in units],
        "age": [float(unit.age_in(plan.scenario.start_year)) for unit in units],
        "treated": [int(unit.code in treated) for unit in units],
        "notes": [" ".join(notes.get(unit.code, ())) for unit in units],
        "source_fid": pd.array([unit.fid for unit in units], dtype="Int64"),
    }
    return gpd.GeoDataFrame(columns, geometry=shapes.to_numpy(), crs=shapes.crs)


def _cuts(plan: Plan, units: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    cuts = plan.cuts
    table = units.set_index("unit", drop=False).loc[[cut.unit for cut in cuts]]
    table = table.reset_index(drop=True).assign(
        year=pd.Series([cut.year for cut in cuts], dtype="int32"),
        action=pd.Series([cut.action.value for cut in cuts], dtype=object),
        volume_m3=pd.Series([cut.volume_m3 for cut in cuts], dtype=float),
        age=pd.Series([cut.age for cut in cuts], dtype=float),
        sdi=pd.Series([cut.sdi for cut in cuts], dtype=float),
    )
    fields = "unit owner year action volume_m3 area_ha age sdi notes source_fid geometry"
    return table[fields.split()]


def _owners(plan: Plan, units: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    table = units[["owner", "area_ha", "geometry"]].dissolve("owner", "sum", as_index=False)
    table.loc[table.geometry.is_empty, "geometry"] = None
    volumes = plan.volumes("owner")
    return table.assign(volume_m3=[volumes.get((owner,), 0.0) for owner in table["owner"]])
