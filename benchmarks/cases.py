"""The forests and scenarios that are measured."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from ..domain.presets import preset
from ..domain.scenario import Scenario
from ..domain.source import Source
from ..sample.generate import write

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / ".build" / "bench"
DATA = ROOT.parent / "shared" / "data"
SAMPLE = ROOT / "sample" / "forest.gpkg"
CAP_SECONDS = 30

_SEEDS = {1: (1, 2, 3), 10: (1, 2, 3), 100: (1, 2)}  # by scale
_OPENING: dict[str, Any] = {"max_opening": 50, "green_up": 3}


class Case(NamedTuple):
    kind: str
    source: Source
    scenario: Scenario


def generated(scale: int, seed: int = 1) -> Path:
    return FOLDER / f"generated_{137 * scale}_{seed}.gpkg"


def generate_forests() -> None:
    FOLDER.mkdir(parents=True, exist_ok=True)
    wanted = [(generated(s, seed), seed, s) for s, seeds in _SEEDS.items() for seed in seeds]
    with ProcessPoolExecutor() as pool:
        for job in [pool.submit(write, *each) for each in wanted if not each[0].exists()]:
            job.result()


def against_baseline() -> Iterator[Case]:
    both = ("SMIE2", "SMIE10")
    yield from _cases("137 units", 1, both)
    yield from _cases("137 units, ending age", 1, both, has_floor=True)
    yield from _cases("137 units, 50 ha opening", 1, both, **_OPENING)
    yield from _cases("1,370 units", 10, both)
    yield from _cases("13,700 units", 100, both)
    yield from _cases("13,700 units, 50 ha opening", 100, ("SMIE10",), **_OPENING)


def on_their_own() -> Iterator[Case]:
    sample, steady = Source(str(SAMPLE)), preset("SMIE10")
    yield Case("sample, SMIE10, 30 years", sample, replace(steady, years=30, gap=0.01))
    yield Case("sample, sustained yield", sample, preset("SY"))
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
