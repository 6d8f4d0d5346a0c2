"""Ask each growth model what is wrong with its units."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...domain.fields.roles import Role
from ...domain.findings import Finding
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import Unit
from . import model_of, rows_by_model


def check_figures(
    units: Sequence[Unit], scenario: Scenario, fields: Mapping[Role, str]
) -> list[Finding]:
    """Return at most one finding for each unit. `fields` has the layer's name for each role."""
    return [
        Finding(severity, message, unit.code, _field(role, fields), fid=unit.fid)
        for name, rows in rows_by_model(units).items()
        for unit, (severity, role, message) in model_of(name).problems(
            [units[row] for row in rows], scenario.of(model=name)
        )
    ]


def _field(role: Role, fields: Mapping[Role, str]) -> str | None:
    stand_in = {Role.AGE: Role.PLANTED, Role.DOM_HEIGHT: Role.SITE_INDEX}.get(role, Role.DG)
    return fields.get(role) or fields.get(stand_in)
