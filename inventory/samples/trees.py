"""Gather a list of trees into plots, with what a list of the plots adds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from statistics import median
from typing import Any, NamedTuple

from ...domain.errors import InputError
from ...domain.findings import Finding, Severity
from ...domain.records.sampling import Plot, Tree
from ...domain.text import listing, number, tr
from .rows import Facts, SampleTable

_OF_A_PLOT = ("plot_area_m2", "age", "species", "stratum", "unit", "point", "survey_year", "day")
_NOT_CM = 100  # a median diameter, above which the column is in mm
_NOT_M = 70  # likewise a median height, above which the column is in dm or cm
_SMALLEST_PLOT_M2 = 3  # anything smaller is in hectares
_BREAST_HEIGHT = 1.3  # m: a lower tree has no diameter
_MOST_EMPTY = 1 / 3  # of the listed plots: with more, they are likelier not measured yet


class Sample(NamedTuple):
    """A plot, with its point and the code of its unit where the lists give them."""

    plot: Plot
    point: Any
    unit_code: str | None


def code_key(code: str) -> str:
    """Return the key by which codes are compared. It is the same for P1 and p1."""
    return " ".join(code.casefold().split())


def key_among(code: str, keys: Collection[str]) -> str:
    """Return the one of `keys` that a code means, or else its own key.

    007 is the code 7, which a spreadsheet makes of it, unless there is a 007.
    """
    key = code_key(code)
    if key in keys or not key.isdecimal():
        return key
    alike = [each for each in keys if each.lstrip("0") == key.lstrip("0")]
    return alike[0] if len(alike) == 1 else key


def read_samples(
    trees_file: str, plots_file: str | None, year: int | None, crs: Any = None
) -> tuple[list[Sample], list[Finding]]:
    """Read a tree list into sample plots, and return them with the findings.

    `year` is that of the plots that state none. A plot of two years gives two samples.
    """
    trees = SampleTable(trees_file, tr("Tree list"))
    plots = SampleTable(plots_file, tr("Plots")) if plots_file else None
    _check_columns(trees, plots)
    listed: dict[str, list[Facts]] = defaultdict(list)
    for table in filter(None, (trees, plots)):
        table.points_in(crs)
    with_trees = {code_key(facts["plot"]) for facts in trees.rows}
    for facts in plots.rows if plots else ():
        listed[key_among(facts["plot"], with_trees)].append(facts)
    samples = []
    for (key, own_year, unit), rows in _by_plot(trees.rows).items():
        about = [
            f
            for f in listed.get(key, ())
            if own_year is None or f.get("survey_year", own_year) == own_year
        ]
        about = [f for f in about if not unit or code_key(f.get("unit", unit)) == unit]
        if plots and len(about) > 1 and any(_undated(about[0]) != _undated(f) for f in about):
            plots.table.error(
                about[1]["row"], "plot", tr("This plot is listed twice. Remove one row.")
            )
        samples.append(
            _sample(rows, {"survey_year": year, **_shared(about[:1]), **_shared(rows)}, trees)
        )
    for table in filter(None, (trees, plots)):
        table.table.stop_at_errors()
    findings = [*trees.notes, *(plots.notes if plots else ())]
    if dead := sum(facts["dead"] for facts in trees.rows):
        findings.append(
            Finding(
                Severity.NOTE,
                tr("Dead trees, which count only in burnt units: {count}.", count=number(dead)),
            )
        )
    measured = {code_key(sample.plot.code) for sample in samples}
    treeless = [rows[0] for key, rows in listed.items() if key not in measured]
    if treeless:
        names = listing([facts["plot"] for facts in treeless])
        message = tr(
            "These plots have no trees in the list, and were left out: {plots}. If one is bare "
            "land, give it a row with a diameter of 0.",
            plots=names,
        )
        if len(treeless) <= _MOST_EMPTY * len(listed):
            samples += [_sample([f], {"survey_year": year, **f}, trees) for f in treeless]
            message = tr(
                "These plots have no trees in the list, and count as bare land: {plots}. Remove "
                "any that was not measured.",
                plots=names,
            )
        findings.append(Finding(Severity.NOTE, message))
    return samples, findings


def _by_plot(rows: Sequence[Facts]) -> dict[tuple[str, int | None, str], list[Facts]]:
    """A row with no year or no unit has that last given for its plot.

    Plots are often numbered afresh in each unit, so the unit is part of the key.
    """
    groups = defaultdict(list)
    said: dict[str, Facts] = defaultdict(dict)
    for facts in reversed(rows):
        said[code_key(facts["plot"])].update(facts)
    for facts in rows:
        key = code_key(facts["plot"])
        said[key].update(facts)
        groups[key, said[key].get("survey_year"), code_key(said[key].get("unit", ""))].append(facts)
    return groups


def _shared(rows: Sequence[Facts]) -> Facts:
    """What the rows of a plot say of all of it: what those that say anything agree on."""
    found = {key: [facts[key] for facts in rows if key in facts] for key in _OF_A_PLOT}
    return {k: v[0] for k, v in found.items() if v and (k == "point" or len(set(v)) == 1)}


def _undated(facts: Facts) -> Facts:
    return {**_shared([facts]), "day": None}


def _sample(rows: Sequence[Facts], shared: Facts, trees: SampleTable) -> Sample:
    plot = Plot(rows[0]["plot"], shared["survey_year"], stratum=shared.get("stratum"))
    plot.day = shared["day"] if shared.get("day", "")[:4] == str(plot.year) else None
    for own in (facts for facts in rows if not facts["is_gone"]):
        facts = {**shared, **own}
        if not facts.get("dbh"):
            if facts.get("height", 0) > _BREAST_HEIGHT and not ("dbh" in facts or own["dead"]):
                trees.table.has(own["row"], dbh=None)
            continue
        area = facts.get("plot_area_m2")
        if facts.get("expansion") or (area or 0) >= _SMALLEST_PLOT_M2:
            expansion, height = (
                facts.get("expansion") or 1e4 / facts["plot_area_m2"],
                facts.get("height") or None,
            )
            species, age = facts.get("species", ""), facts.get("age") or None
            tree = Tree(own["line"], facts["dbh"], expansion, height, species, age)
            (plot.dead if own["dead"] else plot.trees).append(tree)
        elif not own["dead"]:
            message = tr("Give its plot's area in m², or the stems per ha that it stands for.")
            trees.table.error(own["row"], "plot_area_m2" if area else "expansion", message)
    return Sample(plot, shared.get("point"), shared.get("unit"))


def _check_columns(trees: SampleTable, plots: SampleTable | None) -> None:
    own, fields = trees.table.fields, {*trees.table.fields, *(plots.table.fields if plots else ())}
    if not own.keys() & {"dbh", "girth"} or not fields & {"expansion", "plot_area_m2", "radius"}:
        message = tr(
            "The tree list needs the columns plot and dbh, and either expansion or plot_area_m2. "
            "Add or rename them."
        )
        raise InputError(message, trees.notes)
    for key, most in (("dbh", _NOT_CM), ("height", _NOT_M)):
        values = [facts[key] for facts in trees.rows if facts.get(key)]
        if values and median(values) > most:
            message = tr(
                "The figures in “{field}” are too large. Add their unit to its heading, such as "
                "(mm) or (dm).",
                field=own.get(key) or own["girth"],
            )
            raise InputError(message)
