"""The generated sample forest, as a layer that the user may edit."""

from __future__ import annotations

import shutil
from pathlib import Path

from qgis.core import QgsProject, QgsRuleBasedRenderer, QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from ...domain.fields.roles import Role
from ...domain.scenarios.presets import preset
from ...domain.scenarios.scenario import Scenario
from ...domain.system.drafts import whole_file
from ...domain.text import tr
from ...domain.treatments.prescription import Action
from .plan_files import new_geopackage_path, open_table
from .symbols import cut_symbol, plain_symbol

_ORIGINAL = Path(__file__).resolve().parents[2] / "sample" / "forest.gpkg"
_SAMPLE_ID = ("harvest_planner", "sample_layer")


def open_sample(project: QgsProject) -> QgsVectorLayer:
    """Return the project's copy of the sample, which is made and added the first time."""
    layer = project.mapLayer(project.readEntry(*_SAMPLE_ID)[0])
    if layer is None or not layer.isValid():
        layer = _new_copy(project)
        project.addMapLayer(layer, False)
        project.layerTreeRoot().insertLayer(0, layer)
        project.writeEntry(*_SAMPLE_ID, layer.id())
    node = project.layerTreeRoot().findLayer(layer.id())
    if node is not None:
        node.setItemVisibilityCheckedParentRecursive(True)
    return layer


def sample_scenario() -> Scenario:
    return preset("SMIE10", Scenario(ending_age_counts_salvage=False))


def _new_copy(project: QgsProject) -> QgsVectorLayer:
    path = new_geopackage_path(project, "generated_sample_forest")
    with whole_file(path) as draft:
        shutil.copyfile(_ORIGINAL, draft)
    layer = open_table(project, path, "units")
    layer.setName(tr("Sample forest (generated)"))
    layer.setRenderer(_by_age())
    layer.setDisplayExpression('"unit"')
    for role in Role:
        index = layer.fields().indexOf(role.value)
        if index >= 0:
            layer.setFieldAlias(index, role.label)
    return layer


def _by_age() -> QgsRuleBasedRenderer:
    """Older stands are a deeper green. It has no labels, which would show through a plan."""
    classes = [
        (tr("Under 15 years"), 'coalesce("age", 0) < 15', "#e6f0cf"),
        (tr("15 to 29 years"), '"age" >= 15 AND "age" < 30', "#b9d9a0"),
        (tr("30 to 39 years"), '"age" >= 30 AND "age" < 40', "#7ab57a"),
        (tr("40 years or more"), '"age" >= 40', "#3d8058"),
    ]
    burnt = 'coalesce("burnt", 0) <> 0'
    root = QgsRuleBasedRenderer.Rule(None)
    for label, ages, colour in classes:
        condition = f"{ages} AND NOT ({burnt})"
        root.appendChild(
            QgsRuleBasedRenderer.Rule(plain_symbol(QColor(colour)), 0, 0, condition, label)
        )
    charred = cut_symbol(Action.SALVAGE, QColor("#8a4a32"))
    root.appendChild(QgsRuleBasedRenderer.Rule(charred, 0, 0, burnt, tr("Burnt")))
    return QgsRuleBasedRenderer(root)
