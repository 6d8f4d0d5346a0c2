"""Read plots or units that were measured more than once, with every survey of each."""

from __future__ import annotations

from dataclasses import replace

from ..domain.errors import InputError
from ..domain.fields.roles import Role
from ..domain.fields.source import SURVEY_YEARS, Source
from ..domain.findings import Finding, Severity
from ..domain.scenarios.scenario import Scenario
from ..domain.species.answers import matching_model
from ..domain.species.growth_models import measured_models
from ..domain.stands.unit import Unit
from ..domain.text import listing, tr
from .land.repeats import drop_copies
from .meaning.columns import missing_field_text
from .meaning.growth_choices import GrowthChoice, GrowthChooser, report_names
from .meaning.missing_values import MissingValues
from .meaning.rows import Context, Row
from .meaning.surveys import Surveys
from .reader import read_sheet


def read_surveys(source: Source, scenario: Scenario) -> tuple[list[Unit], list[Finding]]:
    """Return a unit for each row that has no error, and a note for each that has one."""
    scenario = replace(scenario, start_year=SURVEY_YEARS[-1], max_opening=None, no_adjacent=False)
    unused: dict[Role, str | None] = dict.fromkeys(
        (Role.AREA_HA, Role.OWNER, Role.OPERABLE, Role.LOCK, Role.FIRE_RISK)
    )
    sheet = read_sheet(replace(source, fields={**source.fields, **unused}), scenario)
    needed = ((Role.UNIT, None), (Role.SURVEY_YEAR, None), (Role.AGE, Role.PLANTED))
    for role, stand_in in needed:
        if not {role, stand_in} & sheet.fields.keys():
            sheet.error_in_file(missing_field_text(role, sheet.guess, stand_in))
    surveys = Surveys(sheet, None, scenario.start_year)
    drop_copies(sheet)
    species = GrowthChooser(sheet, source.species, None, scenario.growth_model.value)
    choices = {row: _matched(species.of(row, ())) for row in sheet.rows}
    others = {
        choice.species for choice in choices.values() if choice.grows_as not in measured_models()
    }
    if others:
        message = tr(
            "Plots of {species} were not used, since they have no growth model.",
            species=listing(sorted(others)),
        )
        sheet.note_on_field(Role.SPECIES, message)
    sheet.set_aside(
        row for row, choice in choices.items() if choice.grows_as not in measured_models()
    )
    names = report_names(choices.values())
    context = Context(
        sheet, scenario, surveys, MissingValues(sheet, None), None, None, names, is_plots=True
    )
    units = [unit for row in sheet.rows if (unit := Row(context, row, choices[row]).unit())]
    if stops := [each for each in sheet.general if each.is_error]:
        raise InputError(tr("The plots lack something that calibration needs."), stops)
    return units, [_as_note(each) for each in sheet.findings]


def _matched(choice: GrowthChoice) -> GrowthChoice:
    """Trying a species' own model on its plots harms nothing, so nobody need be asked."""
    return choice._replace(grows_as=choice.grows_as or matching_model(choice.species))


def _as_note(finding: Finding) -> Finding:
    if not finding.is_error:
        return finding
    return replace(
        finding, severity=Severity.NOTE, message=tr("Not used. {why}", why=finding.message)
    )
