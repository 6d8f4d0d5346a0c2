"""The command line's flags, and the source and scenario that they describe."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ...domain.errors import InputError
from ...domain.fields.roles import Role
from ...domain.fields.source import Source
from ...domain.scenarios.own_rules import CHANGEABLE, OWNER, parse_model_settings
from ...domain.scenarios.presets import ALL_CODES
from ...domain.scenarios.price_classes import parse_classes
from ...domain.scenarios.scenario import Scenario
from ...domain.scenarios.scenario_file import named_scenario, preset_code
from ...domain.scenarios.scenario_name import free_name
from ...domain.scenarios.settings import options, settings, switchable, switched_off
from ...domain.species.answers import parse_answers
from ...domain.species.growth_models import measured_models
from ...domain.text import tr
from ...inventory.history import first_open_year
from ...inventory.side.work_done import read_owner_rules


def add_source_flags(parser: ArgumentParser) -> None:
    parser.add_argument("units", metavar="UNITS", help=tr("the file of management units"))
    add_layer_flags(parser)
    parser.add_argument(
        "--skip-invalid", action="store_true", help=tr("leave out units with errors")
    )
    parser.add_argument(
        "--species",
        metavar="VALUE=MODEL",
        action="append",
        default=[],
        help=tr(
            "what a value of the species field grows as: {models}, curve, "
            "keep (never cut) or none (not forest). Several may follow",
            models=", ".join(measured_models()),
        ),
    )
    parser.add_argument(
        "--survey-year",
        metavar="YEAR",
        type=int,
        help=tr("the year of the figures that state none (default: the plan's first year)"),
    )
    parser.add_argument("--yields", metavar="FILE", help=tr("a table of curve, age, volume_m3_ha"))
    parser.add_argument(
        "--neighbours",
        metavar="FILE",
        help=tr("two columns of unit codes, in place of the polygons' contacts"),
    )
    parser.add_argument(
        "--prescriptions",
        metavar="FILE",
        help=tr(
            "a table of unit, prescription, period, action, volume_m3, value. "
            "Their value is then maximised, unless --objective says otherwise"
        ),
    )


def add_layer_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--layer", metavar="NAME", help=tr("the layer, in a file with several"))
    parser.add_argument(
        "--field",
        metavar="ROLE=COLUMN",
        action="append",
        default=[],
        help=tr(
            "the column for a role, or nothing after = to use none. Roles: {roles}",
            roles=", ".join(role.value for role in Role),
        ),
    )
    parser.add_argument("--crs", metavar="EPSG:N", help=tr("the CRS, where the file's is missing"))
    parser.add_argument(
        "--all-findings", action="store_true", help=tr("list each unit of a group of findings")
    )


def add_plot_flags(parser: ArgumentParser) -> None:
    parser.add_argument("trees", type=Path, metavar="TREES", help=tr("a row for each tree"))
    parser.add_argument(
        "--plots", type=Path, metavar="FILE", help=tr("the plots' points, units or strata")
    )
    parser.add_argument(
        "--units", metavar="UNITS", help=tr("the units to fill in; without them, each plot is one")
    )
    parser.add_argument(
        "--survey-year", metavar="YEAR", type=int, help=tr("the year of the plots that state none")
    )
    parser.add_argument("--out", type=Path, metavar="FILE.gpkg", required=True)
    add_layer_flags(parser)


def units_from(flags: Namespace) -> Source | None:
    fields = dict(map(_field, flags.field))
    return Source(flags.units, flags.layer, fields, crs=flags.crs) if flags.units else None


def add_scenario_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group(tr("scenario"), tr("Flags override the scenario."))
    group.add_argument(
        "--scenario",
        metavar="CODE|FILE.json",
        action="append",
        help=tr("a scenario file, or one of {codes} (default SM)", codes=", ".join(ALL_CODES)),
    )
    for name, setting in settings().items():
        unit = tr("a share, such as 0.01") if setting.scale != 1 else setting.unit
        text = f"{setting.tooltip} ({unit})" if unit else setting.tooltip
        group.add_argument(
            "--" + name.replace("_", "-"), type=float, metavar="N", help=text.replace("%", "%%")
        )
    for option in options():
        flag = "--" + option.name.replace("_", "-")
        if option.choices:
            choices = [each.value for each in option.choices]
            group.add_argument(flag, choices=choices, help=option.tooltip)
        elif not getattr(Scenario, option.name):  # One that starts on gets its opposite, below.
            group.add_argument(flag, action="store_const", const=True, help=option.tooltip)
    group.add_argument(
        "--without",
        metavar="SETTING",
        action="append",
        default=[],
        choices=switchable(),
        type=lambda name: name.lower().replace("-", "_"),
        help=tr("switch off one of: {names}", names=", ".join(switchable())),
    )
    group.add_argument(
        "--price-classes",
        metavar="CM:THINNING,CLEARCUT,SALVAGE;...",
        help=tr("prices from each mean diameter up, such as '20:25,45,18;30:30,55,22'"),
    )
    group.add_argument(
        "--owner-rules",
        metavar="FILE",
        help=tr("a table of owner, and any of {names}", names=", ".join(CHANGEABLE[OWNER])),
    )
    group.add_argument(
        "--model-setting",
        metavar="MODEL:SETTING=N",
        action="append",
        default=[],
        help=tr("one growth model's own value, such as radiata:min_cut_age=25"),
    )
    group.add_argument(
        "--ending-age-skips-salvage",
        dest="ending_age_counts_salvage",
        action="store_const",
        const=False,
        help=tr("leave salvaged units out of the mean ending age"),
    )


def source_from(flags: Namespace) -> Source:
    fields = dict(_field(text) for text in flags.field)
    return Source(
        flags.units,
        flags.layer,
        fields,
        flags.skip_invalid,
        flags.crs,
        flags.yields,
        flags.prescriptions,
        parse_answers(flags.species),
        flags.survey_year,
        neighbours=flags.neighbours,
    )


def scenario_files(flags: Namespace) -> list[str]:
    """The files that the scenario is read from, of which the pipeline knows nothing."""
    files = [text for text in flags.scenario or () if not preset_code(text)]
    return [*files, *filter(None, [flags.owner_rules])]


def varied_from(text: str) -> tuple[str, tuple[float, float] | None]:
    """Read SETTING=FROM:TO, or SETTING alone. The setting may be spelt as its flag is."""
    name, equals, span = text.partition("=")
    name = name.strip().strip("-").lower().replace("-", "_")
    if not equals:
        return name, None
    try:
        first, last = map(float, span.split(":"))
    except ValueError:
        message = tr("--vary {text} is not SETTING=FROM:TO, as in min_ending_age=25:33.", text=text)
        raise InputError(message) from None
    return name, (first, last)


def spelt_out(argv: Sequence[str]) -> list[str]:
    """Give each VALUE=MODEL a --species of its own, so that UNITS may follow them."""
    words: list[str] = []
    for word in argv:
        is_answer = "=" in word and not word.startswith("-")
        words += ["--species", word] if is_answer and words[-2:-1] == ["--species"] else [word]
    return words


def scenario_from(flags: Namespace) -> Scenario:
    """Return the scenario that the flags describe. Of several --scenario flags, the last counts."""
    return _scenario((flags.scenario or ["SM"])[-1], flags)


def scenarios_from(flags: Namespace) -> list[Scenario]:
    scenarios: dict[str, Scenario] = {}
    for text in flags.scenario or ["SM"]:
        scenario = _scenario(text, flags)
        name = free_name(scenario.name, scenarios)
        scenarios[name] = replace(scenario, name=name)
    return list(scenarios.values())


def _scenario(text: str, flags: Namespace) -> Scenario:
    base = named_scenario(text, bool(flags.prescriptions))
    given = {name: getattr(flags, name, None) for name in vars(base)}
    if flags.price_classes is not None:
        given["price_classes"] = parse_classes(flags.price_classes)
    by_owner = read_owner_rules(flags.owner_rules) if flags.owner_rules else []
    given["own_rules"] = [*parse_model_settings(flags.model_setting), *by_owner]
    if flags.start_year is None:
        given["start_year"] = first_open_year(source_from(flags), base.start_year)
    changes = {name: value for name, value in given.items() if value is not None}
    return base.overridden(**changes | switched_off(flags.without))


def _field(text: str) -> tuple[Role, str | None]:
    name, equals, column = text.partition("=")
    roles = {role.value: role for role in Role}
    if not equals or name.strip().lower() not in roles:
        raise InputError(
            tr(
                "--field {text} is not ROLE=COLUMN. The roles are: {roles}.",
                text=text,
                roles=", ".join(roles),
            )
        )
    return roles[name.strip().lower()], column or None
