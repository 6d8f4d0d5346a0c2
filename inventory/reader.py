"""Read and check a whole inventory, in one pass."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import geopandas as gpd

from ..domain.errors import InputError
from ..domain.fields.headers import guess_fields
from ..domain.fields.heading import Reading
from ..domain.fields.roles import Role
from ..domain.fields.source import Source
from ..domain.findings import Finding, Severity
from ..domain.records.history import Work
from ..domain.scenarios.scenario import Scenario
from ..domain.species.growth_models import CURVE, NONE, measured_models
from ..domain.species.yield_curve import YieldCurve
from ..domain.stands.unit import Unit
from ..domain.text import listing, plain, tr
from ..domain.treatments.prescription import Prescription
from .editable_table import EditableTable
from .formats.files import read_table
from .geometry.neighbours import neighbour_pairs
from .geometry.shapes import Shapes, shapes_of
from .history import find_stories, read_history
from .land.parts import share_areas
from .land.repeats import (
    drop_copies,
    drop_earlier_surveys,
    refuse_shared_land,
    refuse_sum_of_the_rest,
)
from .land.shape_checks import check_shapes, start_checking
from .meaning.columns import assign_roles, wanted_for, way_to_choose
from .meaning.curves import Curves
from .meaning.figures import SITE_BASE_AGE
from .meaning.growth_choices import GrowthChoice, GrowthChooser, report_names
from .meaning.mapped_areas import compare_with_map
from .meaning.measured_volumes import per_hectare
from .meaning.measures import is_as_mapped
from .meaning.missing_values import MissingValues
from .meaning.overlooked import ask_about_dates, unit_stated_elsewhere
from .meaning.rows import Context, Row
from .meaning.sheet import Sheet
from .meaning.surveys import Surveys
from .side.neighbours import Pairs, read_neighbours
from .side.simulated import read_prescriptions
from .side.yields import read_yields

_SALVAGE_YEARS = 3  # after so many, burnt timber is not sold


@dataclass(frozen=True)
class Inventory:
    """The units that have no error, and the findings on all of them."""

    units: list[Unit]
    findings: list[Finding]
    fields: dict[Role, str]
    all_shapes: Shapes
    rows: dict[str, int]  # each code's place in `all_shapes`
    simulated: Mapping[str, Sequence[Prescription]]
    ways: Mapping[str, GrowthChoice] = field(default_factory=dict)  # by code, with non-forest
    hectares: Mapping[str, float] = field(default_factory=dict)  # likewise; NaN where unknown
    curves: Sequence[YieldCurve] = ()
    curves_wanted: Sequence[str] = ()  # that units follow, and no yield table has
    history: Sequence[Work] = ()
    ledger: EditableTable | None = field(default=None, repr=False, compare=False)
    pairs: Pairs | None = None  # of neighbours, where a table gives them

    @cached_property
    def shapes(self) -> gpd.GeoSeries:
        return self.shapes_of(unit.code for unit in self.units)

    @cached_property
    def left_out(self) -> list[str]:
        planned = {unit.code for unit in self.units}
        return [code for code in self.rows if code not in planned]

    def shapes_of(self, codes: Iterable[str]) -> gpd.GeoSeries:
        return self.all_shapes.series([self.rows[code] for code in codes])

    def neighbours(self, gap_m: float) -> list[list[int]]:
        """Return each unit's neighbours, as indexes in `units`.

        A table of neighbours stands in for the map.
        """
        index = {self.rows[unit.code]: i for i, unit in enumerate(self.units)}
        found: list[list[int]] = [[] for _ in self.units]
        for one, other in self.pairs or neighbour_pairs(self.all_shapes, gap_m).tolist():
            if one in index and other in index:
                found[index[one]].append(index[other])
                found[index[other]].append(index[one])
        return found

    def with_findings(self, findings: Iterable[Finding]) -> Inventory:
        """Return the inventory with more findings. A unit that now has an error leaves `units`."""
        every = [*self.findings, *findings]
        faulty = {each.unit for each in every if each.is_error}
        return replace(self, findings=every, units=[u for u in self.units if u.code not in faulty])


def read_inventory(source: Source, scenario: Scenario) -> Inventory:
    """Read and check the units. Only a file that gives no table of units raises InputError."""
    sheet = read_sheet(source, scenario, start_checking)
    curves, on_curves = read_yields(source.yields) if source.yields else (None, [])
    simulated, on_simulated = (
        read_prescriptions(source.prescriptions, scenario) if source.prescriptions else ({}, [])
    )
    sheet.general += [*on_curves, *on_simulated, *_on_the_map(sheet, source, scenario)]
    surveys = Surveys(sheet, source.survey_year, scenario.start_year)
    if not (surveys.are_stated or source.survey_year or Role.SURVEY_YEAR in source.fields):
        ask_about_dates(sheet, scenario.start_year)
    whole_areas, species = (
        sheet.hectares.tolist(),
        GrowthChooser(sheet, source.species, curves, scenario.growth_model.value),
    )
    drop_copies(sheet)
    drop_earlier_surveys(sheet, surveys, scenario.start_year)
    share_areas(sheet)
    sheet.name_units()
    choices = {row: species.of(row, simulated) for row in sheet.rows}
    species.report(choices)
    sheet.general += _unused(sheet, choices, curves is not None, simulated)
    sheet.set_aside(row for row, choice in choices.items() if choice.grows_as in (NONE, None))
    refuse_shared_land(sheet)
    refuse_sum_of_the_rest(sheet)
    compare_with_map(sheet)
    check_shapes(sheet)
    missing = MissingValues(sheet, curves)
    classes, names = _class_field(sheet, curves), report_names(choices.values())
    context = Context(sheet, scenario, surveys, missing, curves, classes, names)
    units = {row: unit for row in sheet.rows if (unit := Row(context, row, choices[row]).unit())}
    editable, divided = (
        EditableTable(sheet, choices, surveys, whole_areas),
        per_hectare(units, sheet, whole_areas),
    )
    if divided is not units:
        editable.totals.add(Role.VOLUME_M3_HA)
    pairs = None
    if source.neighbours:
        pairs, on_pairs = read_neighbours(source.neighbours, sheet, choices)
        sheet.general += on_pairs
        editable.has_neighbour_table = True
    return Inventory(
        list(divided.values()),
        sheet.findings,
        sheet.fields,
        sheet.shapes,
        {sheet.codes[row]: row for row in sheet.rows},
        simulated,
        {sheet.codes[row]: choice for row, choice in choices.items()},
        dict(zip((sheet.codes[row] for row in choices), sheet.hectares[list(choices)].tolist())),
        tuple(curves.values()) if curves else (),
        tuple(missing.curves_wanted),
        read_history(source, sheet),
        editable,
        pairs,
    )


def read_sheet(
    source: Source, scenario: Scenario, on_shapes: Callable[[Shapes], object] = lambda _: None
) -> Sheet:
    table = read_table(source.path, source.layer, wanted_for(source.fields))
    if not len(table.fids):
        raise InputError(tr("There are no units to plan. Choose a layer with features."))
    find_stories(table, source)
    guess = assign_roles(table, source.fields)
    wkb = [None] * len(table.fids) if table.wkb is None else table.wkb
    shapes = shapes_of(tuple(wkb), source.crs or table.crs)
    on_shapes(shapes)
    sheet = Sheet(table, guess, shapes)
    for role, question in guess.questions.items():
        is_mapped = role is Role.AREA_HA and role not in guess.rivals
        doubted = (table.columns[each.column] for each in guess.doubts.get(role, ()) if each.asks)
        if not (is_mapped and all(is_as_mapped(cells, sheet.shapes) for cells in doubted)):
            sheet.error_in_file(f"{question} {way_to_choose(role)}")
    used = {name: sheet.readings[role] for role, name in sheet.fields.items()}
    if Role.FIRE_RISK in sheet.fields:  # its % says nothing of acres or feet
        used[sheet.fields[Role.FIRE_RISK]] = Reading()
    if problem := unit_stated_elsewhere(table, used):
        sheet.error_in_file(problem)
    if Role.BURNT not in source.fields:
        _ask_about_old_fire(sheet, scenario)
    base_age = sheet.readings[Role.SITE_INDEX].base_age if Role.SITE_INDEX in sheet.fields else None
    if base_age not in (None, SITE_BASE_AGE):
        message = tr(
            "These are heights at age {age}, and were converted to each model's own age.",
            age=base_age,
        )
        sheet.note_on_field(Role.SITE_INDEX, message)
    return sheet


def _ask_about_old_fire(sheet: Sheet, scenario: Scenario) -> None:
    year = sheet.readings[Role.BURNT].year if Role.BURNT in sheet.fields else None
    if year and year < scenario.start_year - _SALVAGE_YEARS:
        question = tr(
            "The field “{field}” records a fire of {year}, whose timber may be long gone.",
            field=sheet.fields[Role.BURNT],
            year=year,
        )
        sheet.error_in_file(f"{question} {way_to_choose(Role.BURNT)}")


def _class_field(sheet: Sheet, curves: Curves | None) -> str | None:
    """The units' column that answers to the yield table's second key."""
    if curves is None or curves.second_key is None:
        return None
    alike = [name for name in sheet.table.columns if plain(name) == plain(curves.second_key)]
    role = next(iter(guess_fields([curves.second_key])), None)
    if role is Role.SITE_INDEX and Role.SITE_CLASS not in sheet.fields:
        return sheet.fields.get(role)
    return alike[0] if alike else sheet.fields.get(Role.SITE_CLASS)


def _on_the_map(sheet: Sheet, source: Source, scenario: Scenario) -> Iterator[Finding]:
    shapes, needs_map = sheet.shapes, scenario.limits_openings and not source.neighbours
    if source.neighbours and not scenario.limits_openings:
        message = tr("Clear-cuts have no limit, so the table of neighbours changes nothing.")
        yield Finding(Severity.NOTE, message)
    if shapes.ground is None and needs_map:
        message = tr(
            "A limit on clear-cuts needs polygons with a CRS, to tell which units are neighbours. "
            "Plan such a layer, give a table of neighbours (--neighbours), or switch the limit off."
        )
        yield Finding(Severity.ERROR, message)
    elif shapes.ground is None and shapes.present.any() and Role.AREA_HA in sheet.fields:
        message = tr(
            "The layer has no CRS that fits its coordinates, so its areas cannot be checked "
            "against the map. Set its CRS in QGIS or with --crs."
        )
        yield Finding(Severity.NOTE, message)
    elif needs_map and not shapes.present.all():
        message = tr("Units without a polygon have no neighbours, so each is an opening by itself.")
        yield Finding(Severity.NOTE, message)


def _unused(
    sheet: Sheet, choices: Mapping[int, GrowthChoice], has_yields: bool, simulated: Iterable[str]
) -> Iterator[Finding]:
    codes = {sheet.codes[row] for row in choices}
    strangers = [code for code in simulated if code not in codes]
    if strangers:
        message = tr(
            "Prescriptions for units that are not planned: {units}.", units=listing(strangers)
        )
        yield Finding(Severity.NOTE, message)
    is_named = sheet.fields.keys() & {Role.CURVE, Role.SPECIES}
    if has_yields and not any(choice.grows_as == CURVE for choice in choices.values()):
        message = tr("No field gives the units' yield curves. Choose it (--field curve=NAME).")
        unused = tr("No unit follows a curve of the yield table.")
        yield Finding(Severity.NOTE, unused) if is_named else Finding(Severity.ERROR, message)
    measured = measured_models()
    pines = (row for row, choice in choices.items() if choice.grows_as in measured)
    if (
        not has_yields
        and Role.CURVE in sheet.fields
        and any(sheet.text(row, Role.CURVE) for row in pines)
    ):
        message = tr("There is no yield table, so units with pine figures are grown as pine.")
        yield Finding(Severity.NOTE, message, field=sheet.fields[Role.CURVE])
