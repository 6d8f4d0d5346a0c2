"""The parameters for the fields and the scenario: a new role or setting needs no code here."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import (
    NULL,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsVectorLayer,
)

from ...domain.fields.roles import Role
from ...domain.fields.source import SURVEY_YEARS
from ...domain.scenarios.own_rules import parse_model_settings, parse_owner_settings
from ...domain.scenarios.presets import ALL_CODES, preset_title
from ...domain.scenarios.price_classes import parse_classes
from ...domain.scenarios.scenario import Scenario
from ...domain.scenarios.scenario_file import load_scenario, named_scenario
from ...domain.scenarios.scenario_name import named
from ...domain.scenarios.setting import Group, Option, Setting
from ...domain.scenarios.settings import (
    options,
    settings,
    settings_by_group,
    switchable,
    switched_off,
)
from ...domain.species.answers import parse_answers
from ...domain.text import tr
from ..compat import advanced_parameter_flag, number_parameter_type
from ..layers.answers import LayerAnswers
from ..layers.history import history_of
from ..layers.placing import Placing
from ..map.open_files import files_of
from ..planning.project_store import read_stored

INPUT = "INPUT"


def preset_parameter() -> QgsProcessingParameterDefinition:
    choice = QgsProcessingParameterEnum(
        "SCENARIO",
        tr("Scenario"),
        list(ALL_CODES),
        defaultValue=ALL_CODES[0],
        usesStaticStrings=True,
    )
    choice.setHelp("<br>".join(map(preset_title, ALL_CODES)))
    return choice


def scenario_parameters() -> Iterator[QgsProcessingParameterDefinition]:
    """A setting that is left empty is as in the scenario."""
    label = tr("Scenario file")
    yield QgsProcessingParameterFile("SCENARIO_FILE", label, extension="json", optional=True)
    for group, members in settings_by_group().items():
        for setting in members:
            yield _number(setting) if group is Group.PLAN else _advanced(_number(setting))
    for option in options():
        if option.group is not Group.PLAN:
            yield _advanced(_option(option))
    classes = QgsProcessingParameterString("PRICE_CLASSES", tr("Prices by diameter"), optional=True)
    classes.setHelp(tr("prices from each mean diameter up, such as '20:25,45,18;30:30,55,22'"))
    yield _advanced(classes)
    own = QgsProcessingParameterString("MODEL_SETTINGS", tr("By species"), optional=True)
    own.setHelp(tr("one growth model's own value, such as radiata:min_cut_age=25"))
    yield _advanced(own)
    by_owner = QgsProcessingParameterString("OWNER_RULES", tr("Owners' rules"), optional=True)
    by_owner.setHelp(tr("For example: Melhe:min_sale=500; Canedo:max_flow=9000"))
    yield _advanced(by_owner)
    label = tr("Leave salvaged units out of the mean age")
    yield _advanced(QgsProcessingParameterBoolean("ENDING_AGE_SKIPS_SALVAGE", label, False))
    yield _advanced(
        QgsProcessingParameterEnum(
            "WITHOUT", tr("Switch off"), switchable(), True, None, True, usesStaticStrings=True
        )
    )


def field_parameters() -> Iterator[QgsProcessingParameterDefinition]:
    for role in Role:
        label = tr("Field: {role}", role=role.label)
        field = QgsProcessingParameterField(_field_key(role), label, None, INPUT, optional=True)
        field.setHelp(role.tooltip)
        yield _advanced(field)
    roles = [role.value for role in Role]
    label = tr("Use no field for")
    yield _advanced(
        QgsProcessingParameterEnum(
            "NO_FIELD", label, roles, True, None, True, usesStaticStrings=True
        )
    )
    species = QgsProcessingParameterString("SPECIES", tr("What species grow as"), optional=True)
    species.setHelp(
        tr(
            "For example: Sobreiro=keep; Eucalipto=curve; Estrada=none. Maritime pine is "
            "tamega, and needs no answer under its usual names."
        )
    )
    yield species
    yield QgsProcessingParameterNumber(
        "SURVEY_YEAR",
        tr("Undated figures are for"),
        number_parameter_type(whole=True),
        optional=True,
        minValue=SURVEY_YEARS[0],
        maxValue=SURVEY_YEARS[-1],
    )


class Values:
    """What the user gave for an algorithm's parameters."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
    ) -> None:
        self._algorithm, self._parameters, self.context = algorithm, parameters, context

    def get(self, kind: str, key: str) -> Any:
        """`get("Bool", key)` is QGIS's `parameterAsBool`."""
        return getattr(self._algorithm, f"parameterAs{kind}")(self._parameters, key, self.context)

    def placing(self) -> Placing | None:
        """How the project's map, if there is one, brings other layers to the units."""
        units, project = self.get("Source", INPUT), self.context.project()
        if units is None:
            return None
        map_crs = units.sourceCrs() if project is None else project.crs()
        return Placing(units, map_crs, self.context.transformContext())

    def is_given(self, key: str) -> bool:
        return self._parameters.get(key) not in (None, NULL, "")

    def input_files(self) -> dict[str, list[Path]]:
        """The files behind each parameter that is a layer or a file to read."""
        files = {}
        for each in self._algorithm.parameterDefinitions():
            key = each.name()
            if each.type() == QgsProcessingParameterFile.typeName() and self.is_given(key):
                files[key] = [Path(self.get("File", key))]
            elif each.type() == QgsProcessingParameterFeatureSource.typeName():
                layer = self.layer(key)
                files[key] = [] if layer is None else files_of(layer)
        return files

    def layer(self, key: str) -> QgsVectorLayer | None:
        """QGIS finds no layer behind a selection, or a source with options of its own."""
        value = self._parameters.get(key)
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source
        return self._algorithm.parameterAsVectorLayer({key: value}, key, self.context)

    def chosen_fields(self) -> dict[Role, str | None]:
        unused = self.get("EnumStrings", "NO_FIELD") if self.is_given("NO_FIELD") else ()
        given = (role for role in Role if self.is_given(_field_key(role)))
        chosen = {role: self.get("String", _field_key(role)) for role in given}
        return {**dict.fromkeys(Role(name) for name in unused if name), **chosen}

    def answers(self) -> LayerAnswers:
        texts = re.split(r"[;\n]", self.get("String", "SPECIES"))
        year = self.get("Int", "SURVEY_YEAR") if self.is_given("SURVEY_YEAR") else None
        layer, project = self.get("VectorLayer", INPUT), self.context.project()
        stored = read_stored(project).answers if project else {}
        history = history_of(layer, stored.get(layer.id(), LayerAnswers()).history) if layer else ()
        return LayerAnswers(parse_answers(filter(str.strip, texts)), year, history=history)

    def scenario(self) -> Scenario:
        changes: dict[str, Any] = {
            name: self.get("Double", name.upper()) / setting.scale
            for name, setting in settings().items()
            if self.is_given(name.upper())
        }
        for option in (each for each in options() if self.is_given(each.name.upper())):
            if option.choices:
                changes[option.name] = self.get("EnumString", option.name.upper())
            elif self.get("Bool", option.name.upper()):
                changes[option.name] = True
        if self.is_given("PRICE_CLASSES"):
            changes["price_classes"] = parse_classes(self.get("String", "PRICE_CLASSES"))
        if self.get("Bool", "ENDING_AGE_SKIPS_SALVAGE"):
            changes["ending_age_counts_salvage"] = False
        if self.is_given("WITHOUT"):
            changes.update(switched_off([*filter(None, self.get("EnumStrings", "WITHOUT"))]))
        own = re.split(r"[;\n]", self.get("String", "MODEL_SETTINGS"))
        changes["own_rules"] = parse_model_settings(filter(str.strip, own))
        by_owner = re.split(r"[;\n]", self.get("String", "OWNER_RULES"))
        changes["own_rules"] += parse_owner_settings(filter(str.strip, by_owner))
        has_prescriptions = self.is_given("PRESCRIPTIONS")
        if self.is_given("SCENARIO_FILE"):
            path = Path(self.get("File", "SCENARIO_FILE"))
            return load_scenario(path, has_prescriptions).overridden(**changes)
        code = self.get("EnumString", "SCENARIO") if self.is_given("SCENARIO") else ALL_CODES[0]
        scenario = replace(named_scenario(code, has_prescriptions), **changes)
        return named(scenario)


def _field_key(role: Role) -> str:
    return f"{role.value.upper()}_FIELD"


def _number(setting: Setting) -> QgsProcessingParameterDefinition:
    number = QgsProcessingParameterNumber(
        setting.name.upper(),
        f"{setting.label} ({setting.unit})" if setting.unit else setting.label,
        number_parameter_type(setting.whole),
        optional=True,
        minValue=setting.low * setting.scale,
        maxValue=setting.high * setting.scale,
    )
    number.setHelp(setting.tooltip)
    return number


def _option(option: Option) -> QgsProcessingParameterDefinition:
    key = option.name.upper()
    if option.choices:
        values = [each.value for each in option.choices]
        made = QgsProcessingParameterEnum(
            key, option.label, values, optional=True, usesStaticStrings=True
        )
    else:
        made = QgsProcessingParameterBoolean(key, option.label, False)
    made.setHelp(option.tooltip)
    return made


def _advanced(parameter: QgsProcessingParameterDefinition) -> QgsProcessingParameterDefinition:
    parameter.setFlags(parameter.flags() | advanced_parameter_flag())
    return parameter
