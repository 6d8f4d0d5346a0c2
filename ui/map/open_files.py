"""The guard that keeps an output from replacing the file of any layer in the project."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject, QgsProviderRegistry, QgsVirtualLayerDefinition
from qgis.PyQt.QtCore import QUrl

from ...domain.errors import InputError
from ...domain.fields.overwriting import overwriter
from ...domain.system.file_access import is_file
from ...domain.text import tr
from .plan_files import layer_file


def guard_layers(project: QgsProject, outputs: Sequence[Path]) -> None:
    """Raise InputError if one of the outputs would replace what a layer shows."""
    there = [out for out in outputs if is_file(out)]
    layers = project.mapLayers().values() if there else ()
    for file, layer in {file: each for each in layers for file in files_of(each)}.items():
        if out := overwriter(file, there):
            message = tr(
                "{out} would overwrite the layer “{name}”. Choose another name or folder, or "
                "first remove that layer from the project.",
                out=out,
                name=layer.name(),
            )
            raise InputError(message)


def files_of(layer: QgsMapLayer) -> list[Path]:
    """A layer in a database or in memory has none, and a virtual one may have several."""
    files: Iterable[Path] = [layer_file(layer)]
    if layer.providerType() == "virtual":
        query = QgsVirtualLayerDefinition.fromUrl(QUrl.fromEncoded(layer.source().encode()))
        parts = (each for each in query.sourceLayers() if not each.isReferenced())
        files = (_file_in(each.provider(), each.source()) for each in parts)
    return [file for file in files if file != Path()]


def _file_in(provider: str, source: str) -> Path:
    return Path(QgsProviderRegistry.instance().decodeUri(provider, source).get("path") or "")
