"""The defaults and constraints that the user has set on a layer in QGIS, which no source knows."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from qgis.core import (
    QgsFeature,
    QgsFieldConstraints,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)

from ....domain.text import tr
from ...compat import field_constraint
from ..cells import features, is_derived
from ..refusal import UnsafeEditError, refused_by

_HARD = QgsFieldConstraints.ConstraintStrength.ConstraintStrengthHard
_OF_THE_LAYER = QgsFieldConstraints.ConstraintOrigin.ConstraintOriginLayer


def update_defaults(layer: QgsVectorLayer, fids: Sequence[int], but: Collection[str]) -> None:
    """Apply those that are to be applied on every update, such as the day of the last change."""
    indexes = [
        index
        for index, field in enumerate(layer.fields())
        if field.defaultValueDefinition().applyOnUpdate()
        and field.defaultValueDefinition().expression()
        and not (field.name() in but or is_derived(layer, index))
    ]
    for feature in features(layer, fids if indexes else ()):
        for index in indexes:
            value = layer.defaultValue(index, feature)
            if not layer.editBuffer().changeAttributeValue(feature.id(), index, value):
                raise refused_by(layer)


def check_constraints(layer: QgsVectorLayer, before: Mapping[int, QgsFeature]) -> None:
    """Refuse to break an enforced constraint. `before` has each feature's unit as it was."""
    kinds = [field_constraint(name) for name in ("NotNull", "Expression")]
    indexes = [
        index
        for index, field in enumerate(layer.fields())
        if any(field.constraints().constraintOrigin(kind) == _OF_THE_LAYER for kind in kinds)
    ]

    def is_kept(feature: QgsFeature, index: int) -> bool:
        return bool(
            QgsVectorLayerUtils.validateAttribute(layer, feature, index, _HARD, _OF_THE_LAYER)[0]
        )

    for feature in features(layer, list(before) if indexes else ()):
        for index in indexes:
            if not is_kept(feature, index) and is_kept(before[feature.id()], index):
                message = tr(
                    "It would break the constraint on the field “{field}”, which is set in the "
                    "layer's properties, under Attributes Form.",
                    field=layer.fields()[index].name(),
                )
                raise UnsafeEditError(message)
