"""How the user's map brings other layers and files to the units."""

from __future__ import annotations

import re
from contextlib import suppress
from pathlib import Path

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeatureSource,
    QgsGeometry,
    QgsProject,
    QgsProjUtils,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ...domain.protocol.map_link import MapLink, Route

_Step = tuple[QgsCoordinateTransform, bool]  # with whether it runs backwards

_DIRECTIONS = {False: Qgis.TransformDirection.Forward, True: Qgis.TransformDirection.Reverse}
_WITH_NO_CRS_OF_THEIR_OWN = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".kml", ".kmz")
_WITH_ONE_LAYER = (".shp", ".geojson")
_GRIDS = re.compile(r'(\+(?:\w*grids|file)=)([^\s"]+)')


class Placing:
    """A shape goes into the map's CRS, and from there to the units by the reverse of their way.

    So it meets the units where the user sees it meet them, with the project's datum
    transformations and QGIS's grids. A map with no CRS is taken to be in that of the units.
    """

    def __init__(
        self,
        units: QgsFeatureSource,
        map_crs: QgsCoordinateReferenceSystem,
        context: QgsCoordinateTransformContext,
    ) -> None:
        self.crs = units.sourceCrs()
        self._centre = QgsGeometry.fromPointXY(units.sourceExtent().center())
        self._map = map_crs if map_crs.isValid() else self.crs
        self._context = context

    @classmethod
    def in_project(
        cls,
        project: QgsProject,
        units: QgsFeatureSource | None,
        map_crs: QgsCoordinateReferenceSystem | None = None,
    ) -> Placing | None:
        if units is None:
            return None
        return cls(units, project.crs() if map_crs is None else map_crs, project.transformContext())

    def steps_from(self, crs: QgsCoordinateReferenceSystem) -> list[_Step]:
        """There are none for a layer that has the units' CRS, or where either has none."""
        if not (crs.isValid() and self.crs.isValid()) or crs == self.crs:
            return []
        return [
            (QgsCoordinateTransform(each, self._map, self._context), is_backwards)
            for each, is_backwards in ((crs, False), (self.crs, True))
            if each != self._map
        ]

    def link_to(self, path: Path, is_placed: bool = False) -> MapLink:
        """A file whose shapes are placed already may still have longitudes and latitudes."""
        layers = {} if is_placed else _layers_in(path, self._context)
        routes = {name: self._route(crs) for name, crs in layers.items()}
        return MapLink(str(path), routes, self._route(QgsCoordinateReferenceSystem("EPSG:4326")))

    def _route(self, crs: QgsCoordinateReferenceSystem) -> Route:
        steps = self.steps_from(crs)
        before = placed(self._centre, [(step, not backwards) for step, backwards in steps[::-1]])
        ends = (before, placed(before, steps))
        is_lost = any(end.isNull() for end in ends)
        check = [] if is_lost else [(end.asPoint().x(), end.asPoint().y()) for end in ends]
        return Route([self._as_text(*step) for step in steps], check)

    def _as_text(self, step: QgsCoordinateTransform, is_backwards: bool) -> tuple[str, bool]:
        """The project may hold the user's choice the other way round."""
        text = step.instantiatedCoordinateOperationDetails().proj
        ends = (step.sourceCrs(), step.destinationCrs())
        default = QgsCoordinateTransform(*ends, QgsCoordinateTransformContext())
        is_chosen = text != default.instantiatedCoordinateOperationDetails().proj
        is_turned = is_chosen and self._context.mustReverseCoordinateOperation(*ends)
        return _GRIDS.sub(_with_folders, text), is_backwards != is_turned


def placed(shape: QgsGeometry, steps: list[_Step]) -> QgsGeometry:
    """Return a moved copy, or no shape if it has no place on the map."""
    copy = QgsGeometry(shape)
    with suppress(QgsCsException):
        for step, is_backwards in steps:
            copy.transform(step, _DIRECTIONS[is_backwards])
        return copy
    return QgsGeometry()


def _layers_in(
    path: Path, context: QgsCoordinateTransformContext
) -> dict[str, QgsCoordinateReferenceSystem]:
    """The CRS that QGIS gives each of the file's layers, by GDAL's name for the layer."""
    if path.suffix.lower() in _WITH_NO_CRS_OF_THEIR_OWN:
        return {}
    sources = {path.stem: str(path)}
    if path.suffix.lower() not in _WITH_ONE_LAYER:
        found = QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(str(path))
        is_zip = path.suffix.lower() == ".zip"
        sources = {
            Path(each.name()).name.removesuffix(".shp") if is_zip else each.name(): each.uri()
            for each in found
        }
    options = QgsVectorLayer.LayerOptions(context, False)
    options.skipCrsValidation = True
    every = {name: QgsVectorLayer(uri, name, "ogr", options).crs() for name, uri in sources.items()}
    return {name: crs for name, crs in every.items() if crs.isValid()}


def _with_folders(grids: re.Match[str]) -> str:
    """The engine does not know where QGIS keeps its grids. An @ marks one that may be missing."""
    paths = []
    for name in grids[2].split(","):
        bare = name.removeprefix("@")
        places = (Path(folder, bare) for folder in QgsProjUtils.searchPaths())
        found = next((place.as_posix() for place in places if place.is_file()), bare)
        paths.append(name.removesuffix(bare) + found)
    return f'{grids[1]}"{",".join(paths)}"'
