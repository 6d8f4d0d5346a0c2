"""The forests and scenarios that are measured."""

from __future__ import annotations

import os
import random
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import geopandas as gpd

from ..domain.fields.source import Source
from ..domain.scenarios.presets import preset
from ..domain.scenarios.scenario import Scenario
from ..domain.scenarios.scenario_file import load_scenario
from ..sample.generate import write

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / ".build" / "bench"
DATA = Path(os.environ.get("HARVEST_PLANNER_DATA", ROOT / ".build" / "data"))  # optional
SAMPLE = ROOT / "sample" / "forest.gpkg"
CAP_SECONDS = 30
RANDOM_SECONDS = 10

_SEEDS = {1: (1, 2, 3), 2: (1, 2, 3), 4: (1, 2, 3), 7: (1,), 10: (1, 2, 3), 100: (1, 2)}  # by scale
_OPENING: dict[str, Any] = {"max_opening": 50, "green_up": 3}
_RANDOM_RULES: dict[str, list[Any]] = {
    "income": ["none", "some_owner", "each_owner"],
    "max_change": [None, None, 500, 2000, 10_000],
    "min_sale": [0, 1500, 1500, 4000],
    "min_ending_age": [None, None, 18, 24],
    "max_opening": [None, None, 45, 70],
    "green_up": [1, 3],
}


class Case(NamedTuple):
    kind: str
    source: Source
    scenario: Scenario


def generated(scale: int, seed: int = 1) -> Path:
    return FOLDER / f"generated_{137 * scale}_{seed}.gpkg"


def generate_forests(largest: int = 100) -> None:
    """Write those that are missing, up to so many times 137 units."""
    FOLDER.mkdir(parents=True, exist_ok=True)
    wanted = [
        (generated(s, seed), seed, s)
        for s, seeds in _SEEDS.items()
        for seed in seeds
        if s <= largest
    ]
    with ProcessPoolExecutor() as pool:
        for job in [pool.submit(write, *each) for each in wanted if not each[0].exists()]:
            job.result()


def against_baseline() -> Iterator[Case]:
    both = ("SMIE2", "SMIE10")
    yield from _cases("137 units", 1, both)
    yield from _cases("137 units, ending age", 1, both, has_floor=True)
    yield from _cases("137 units, 50 ha opening", 1, both, **_OPENING)
    yield from _cases("1,370 units", 10, both)
    yield from _cases("1,370 units, 50 ha opening", 10, both, **_OPENING)
    yield from _cases("13,700 units", 100, both)
    yield from _cases("13,700 units, 50 ha opening", 100, ("SMIE10",), **_OPENING)


def on_their_own() -> Iterator[Case]:
    sample, steady = Source(str(SAMPLE)), preset("SMIE10")
    yield Case("sample, SMIE10, 30 years", sample, replace(steady, years=30, gap=0.01))
    long: dict[str, Any] = {"years": 30, "gap": 0.01, "time_limit": CAP_SECONDS}
    yield Case("sample, SMIE2, 30 years", sample, replace(preset("SMIE2"), **long))
    yield Case("sample, 30 years, never falling", sample, Scenario(non_declining=True, **long))
    yield Case("sample, sustained yield", sample, preset("SY"))
    yield without_neighbours()
    for path in sorted((ROOT / "tests" / "data" / "slow").glob("*.gpkg")):
        scenario = replace(load_scenario(path.with_suffix(".json")), time_limit=RANDOM_SECONDS)
        yield Case(f"slow {path.stem}", Source(str(path)), scenario)
    yield Case(
        "sample, closest plan for SMIE2 at age 45",
        sample,
        replace(preset("SMIE2"), min_ending_age=45),
    )
    brazil = DATA / "public" / "brazil120"
    if brazil.is_dir():
        source = Source(str(brazil / "units.csv"), prescriptions=str(brazil / "prescriptions.csv"))
        rules = {"years": 16, "min_flow": 140_000, "max_flow": 160_000, "objective": "npv"}
        yield Case("brazil120", source, Scenario.from_json(rules))
        yield Case("brazil120, gap 0", source, Scenario.from_json({**rules, "gap": 0}))
        rising = {"years": 16, "non_declining": True, "objective": "npv", "time_limit": 20}
        yield Case("brazil120, never falling", source, Scenario.from_json(rising))


def without_neighbours() -> Case:
    """Clear-cuts alone, as in the published problems of this size."""
    rules: dict[str, Any] = {"no_adjacent": True, "green_up": 1, "max_change_share": 0.1}
    scenario = Scenario(years=15, min_sale=0, thin_sdi=200, min_cut_age=30, time_limit=40, **rules)
    return Case("959 units, 15 years, no neighbours", Source(str(generated(7))), scenario)


def random_cases(count: int = 200) -> Iterator[Case]:
    """The units nearest to one of a generated forest, under rules drawn by lot."""
    for seed in range(count):
        rng, path = random.Random(seed), FOLDER / f"random_{seed}.gpkg"
        units = gpd.read_file(generated(rng.choice([1, 1, 2, 4]), rng.randint(1, 3)))
        size, centres = rng.choice([len(units), rng.randint(13, len(units))]), units.centroid
        near = centres.distance(centres.iloc[rng.randrange(len(units))]).nsmallest(size)
        if not path.exists():
            units.loc[near.index.sort_values()].to_file(path)
        rules: dict[str, Any] = {"years": rng.randint(3, 6)}
        rules.update({name: rng.choice(values) for name, values in _RANDOM_RULES.items()})
        scenario = Scenario(start_year=2027, time_limit=RANDOM_SECONDS, **rules)
        kind = "with an opening limit" if scenario.limits_openings else "with no opening limit"
        yield Case(kind, Source(str(path)), scenario)


def _cases(
    kind: str, scale: int, codes: tuple[str, ...], has_floor: bool = False, **rules: Any
) -> Iterator[Case]:
    """The yearly change grows with the forest. Each floor binds, and still leaves a plan."""
    floors = {generated(scale, seed): 28 for seed in _SEEDS[scale]}
    folder = DATA if scale == 100 else ROOT / "tests" / "data"  # the largest is not kept here
    floors[folder / "reference" / f"forest_{137 * scale}.gpkg"] = 24
    for path in filter(Path.exists, floors):
        for base in map(preset, codes):
            scenario = replace(
                base,
                max_change=(base.max_change or 0) * scale,
                min_ending_age=floors[path] if has_floor else None,
                time_limit=CAP_SECONDS,
                **rules,
            )
            yield Case(kind, Source(str(path)), scenario)
