"""The refusal of an edit that a layer could not save, and that a working copy could."""

from __future__ import annotations

import re
from collections.abc import Iterable

from qgis.core import QgsVectorLayer

from ...domain.errors import InputError
from ...domain.text import tr

_LONGEST_REASON = 200


class UnsafeEditError(InputError):
    """Whoever shows it also offers the working copy."""


def read_only(layer: QgsVectorLayer) -> UnsafeEditError:
    return UnsafeEditError(tr("The layer “{layer}” cannot be edited.", layer=layer.name()))


def not_saved(layer: QgsVectorLayer, errors: Iterable[str]) -> UnsafeEditError:
    """`errors` are those of QGIS. The source's own words come last, and name its constraint."""
    details = "\n".join(errors)
    lines = [line.strip() for line in details.splitlines() if line.strip()]
    own = [line for line in lines if not line.startswith(("SUCCESS", "DETAIL", "CONTEXT", "HINT"))]
    telling = [
        line for line in own if re.search("(OGR|PostGIS|SQLite) error|ERROR:  |constraint", line)
    ]
    reason = re.split(r"ERROR: +|feature(?: -?\d+)?: ", (telling or own or [""])[0])[-1]
    if not reason:
        return read_only(layer)
    message = tr(
        "The layer “{layer}” would not save it, and says: {reason}.",
        layer=layer.name(),
        reason=reason[:_LONGEST_REASON].rstrip("."),
    )
    return UnsafeEditError(message, details=details)


def refused_by(layer: QgsVectorLayer) -> UnsafeEditError:
    """For a step that failed at once, as steps do in a transaction."""
    return not_saved(layer, layer.dataProvider().errors())
