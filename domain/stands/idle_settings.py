"""The settings that the user has set, and that have no effect on this forest."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..scenarios.own_rules import MODEL, OWNER, own_rule_text
from ..scenarios.scenario import PRICES, Scenario
from ..scenarios.setting import Option, Reach, Scope, Setting
from ..scenarios.settings import declared
from ..species.growth_models import growth_models
from ..species.yield_curve import YieldCurve
from ..text import listing, tr
from .unit import Unit

_OF_THINNINGS = ("min_thin_age", "max_thin_age", "price_thinning")


def idle_settings(scenario: Scenario, units: Sequence[Unit]) -> dict[str, str]:
    """Return a message for each, by its name. It names the setting that has the effect, if any."""
    found = {
        name: _why_idle(setting, scenario, units)
        for name, setting in declared().items()
        if scenario.is_set(name)
    }
    found.update(_idle_tables(scenario, units))
    found.update(_idle_own_values(scenario, units))
    return {name: why for name, why in found.items() if why}


def reached(setting: Setting | Option, scenario: Scenario, units: Sequence[Unit]) -> list[Unit]:
    """The units on which a setting of this kind acts."""
    if setting.reach is Reach.ALL:
        return list(units)
    acting = {
        name
        for name, model in growth_models().items()
        if {Reach.MEASURED: model.is_measured, Reach.PINE: model.is_maritime_pine}.get(
            setting.reach, model.is_cut
        )
    }
    is_any = setting.reach is not Reach.BURNT
    return [
        unit
        for unit in units
        if unit.model in acting and (is_any or unit.burnt or unit.chance_of_burning(scenario))
    ]


def _why_idle(setting: Setting | Option, scenario: Scenario, units: Sequence[Unit]) -> str:
    if message := _why_unreached(setting, setting.label, scenario, units):
        return message if _is_on(setting.name, scenario) else ""
    stands = reached(setting, scenario, units)
    why = _what_outranks(setting, scenario, stands) if stands else ""
    return why and _idle_text(setting.label, why)


def _why_unreached(
    setting: Setting | Option, label: str, scenario: Scenario, units: Sequence[Unit]
) -> str:
    """Say that the setting waits for another, or is for other stands than these."""
    if setting.needs and not any(_is_on(name, scenario) for name in setting.needs):
        return _waiting_text(label, setting.needs[0])
    why = "" if reached(setting, scenario, units) else _reach_text(setting.reach)
    return why and _idle_text(label, why)


def _is_on(name: str, scenario: Scenario) -> bool:
    return bool(getattr(scenario, name) != getattr(Scenario, name, None))


def _what_outranks(setting: Setting | Option, scenario: Scenario, units: Sequence[Unit]) -> str:
    """Name what takes the setting's place on every one of the units, or return nothing."""
    name = setting.name
    if name == "growth_model" and all(unit.model != scenario.growth_model for unit in units):
        return tr("Every unit grows as its species says. Change that under Fields (--species).")
    if name == "fire_risk" and all(unit.fire_risk is not None for unit in units):
        return tr("Every unit has a chance of its own. Change those in the layer.")
    if isinstance(setting, Option):
        return ""
    if setting.scope is Scope.OWNER:
        with_own = {r.name for r in scenario.own_rules if (r.scope, r.setting) == (OWNER, name)}
        is_joint = name == "income_years" and scenario.income == "some_owner"
        if not is_joint and all(unit.owner in with_own for unit in units):
            return tr("Every owner has its own value. Change those under Owners' rules.")
    return _own_values(setting, scenario, units) if setting.scope is Scope.MODEL else ""


def _own_values(setting: Setting, scenario: Scenario, units: Sequence[Unit]) -> str:
    name, given, texts = setting.name, getattr(scenario, setting.name), []
    for model, curve in dict.fromkeys((unit.model, unit.curve) for unit in units):
        classes, own = scenario.of(model=model).price_classes, scenario.own_value(name, model)
        if why := _what_the_table_says(name, curve):
            texts.append(why)
        elif name in PRICES and not curve and classes and classes[0].from_cm <= 0:
            texts.append(tr("The prices by diameter cover every cut. Change those."))
        elif own is None or own == given:
            return ""
        else:
            message = tr(
                "{model} has its own value, {value}. Change that on the Rules tab, under By "
                "species (--model-setting {name}).",
                model=growth_models()[model].label,
                value=setting.shown(own),
                name=f"{model}:{name}={given:g}",
            )
            texts.append(message)
    return " ".join(dict.fromkeys(texts))


def _what_the_table_says(name: str, curve: YieldCurve | None) -> str:
    """Say why a curve, and those that follow it, leave nothing to the setting."""
    curves = (curve, *curve.later) if curve else ()
    if curves and name == "min_cut_age" and all(c.min_cut_age is not None for c in curves):
        return tr("Each yield curve has its own felling age. Change it in the table.")
    if curves and name in _OF_THINNINGS and not any(each.thinnings for each in curves):
        return tr("No yield curve has thinnings. Add them to the table.")
    return ""


def _idle_own_values(scenario: Scenario, units: Sequence[Unit]) -> Iterator[tuple[str, str]]:
    """The idle values of the growth models that the forest has."""
    for rule in scenario.own_rules:
        if stands := [unit for unit in units if (MODEL, unit.model) == rule[:2]]:
            label = own_rule_text(rule)
            message = _why_unreached(declared()[rule.setting], label, scenario, stands)
            whys = [_what_the_table_says(rule.setting, c) for c in {u.curve for u in stands}]
            if not message and all(whys):
                message = _idle_text(label, whys[0])
            yield f"{MODEL}:{rule.name}:{rule.setting}", message


def _idle_tables(scenario: Scenario, units: Sequence[Unit]) -> Iterator[tuple[str, str]]:
    models = {unit.model: growth_models().get(unit.model) for unit in units}
    if scenario.price_classes:
        label = tr("Prices by diameter")
        measured = [name for name, model in models.items() if model and model.is_measured]
        if not scenario.has_money:
            yield "price_classes", _waiting_text(label, "show_income")
        elif not any(scenario.of(model=name).price_classes for name in measured):
            why = tr("They are for the usual growth model. Set the other prices by species.")
            yield "price_classes", _idle_text(label, why)
    for name in sorted({r.name for r in scenario.own_rules if r.scope == MODEL} - models.keys()):
        message = tr(
            "Your settings for {model} have no effect on this forest. Its units grow as: {models}.",
            model=growth_models()[name].label,
            models=listing([each.label for each in models.values() if each]) or "-",
        )
        yield f"{MODEL}:{name}", message


def _waiting_text(label: str, needed: str) -> str:
    other = declared()[needed].label
    return tr("“{setting}” has no effect until you set “{other}”.", setting=label, other=other)


def _idle_text(label: str, why: str) -> str:
    return tr("“{setting}” has no effect on this forest. {why}", setting=label, why=why)


def _reach_text(reach: Reach) -> str:
    return {
        Reach.GROWN: tr("Ready-made prescriptions are taken as given. Change those instead."),
        Reach.MEASURED: tr("It is only for growth models. For a curve, change the yield table."),
        Reach.PINE: tr("It is only for maritime pine. Other species have theirs under By species."),
        Reach.BURNT: tr("No unit is burnt, and “Chance of burning” is 0."),
    }.get(reach, "")
