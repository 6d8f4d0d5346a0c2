"""Make a generated pine forest like the one of Fonseca, Cerveira and Mota (2012)."""

from __future__ import annotations

import argparse
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

import geopandas as gpd
from numpy.random import RandomState

from .baldios import baldios
from .compartments import draw_units
from .stands import add_stands

SEED = 4
LAYER = "units"


def generate(seed: int = SEED, scale: int = 1) -> gpd.GeoDataFrame:
    """Return a forest of 137 units and 5 owners, times `scale`."""
    if scale < 1:
        raise ValueError("the scale must be 1 or more")
    rng = RandomState(seed)  # unlike Generator, it keeps its stream from one numpy to the next
    owners = baldios(scale)
    return add_stands(rng, draw_units(rng, owners), owners)


def write(path: Path, seed: int = SEED, scale: int = 1) -> None:
    """Write a forest as a GeoPackage, replacing any file at `path`."""
    description = (
        f"Generated data, not a survey (Harvest Planner sample, seed {seed}, scale {scale}). "
        "It imitates Table 1 of Fonseca, Cerveira and Mota (2012); no boundary or stand is real."
    )
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder) / "forest.gpkg"
        generate(seed, scale).to_file(
            draft,
            layer=LAYER,
            dataset_options={"VERSION": "1.2"},  # older QGIS warns about later versions
            layer_options={"DESCRIPTION": description},
        )
        shutil.copyfile(draft, path)


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python sample", description=__doc__)
    parser.add_argument("out", type=Path, help="the GeoPackage to write or replace")
    parser.add_argument("--seed", type=int, default=SEED, help="default: %(default)s")
    parser.add_argument("--scale", type=int, default=1, help="times 137 units and 5 owners")
    options = parser.parse_args(arguments)
    try:
        write(options.out, options.seed, options.scale)
    except (ValueError, OSError) as error:
        parser.error(str(error))
