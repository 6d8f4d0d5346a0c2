"""Small forests in each kind of source, made and read by GDAL and not by QGIS."""

import sqlite3
from contextlib import closing
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from osgeo import ogr, osr
from qgis.core import QgsVectorLayer

FIGURES = {"owner": "Ana", "age": 60, "site_index": 18.0, "stems_ha": 400.0, "basal_area": 30.0}
_DRIVERS = {"gpkg": "GPKG", "shp": "ESRI Shapefile", "sqlite": "SQLite", "geojson": "GeoJSON"}
_SQL_TYPES = {str: "text", int: "integer", float: "double precision"}
_OGR_TYPES = {str: ogr.OFTString, int: ogr.OFTInteger, float: ogr.OFTReal}
# The columns that each kind of key adds, and the key's own.
KEYS = {
    "serial": ("id serial PRIMARY KEY", "id"),
    "identity": ("id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY", "id"),
    "composite": ("estate text DEFAULT 'E', PRIMARY KEY (estate, unit)", '"estate","unit"'),
    "numbered": ("estate text DEFAULT 'E', n serial, PRIMARY KEY (estate, n)", '"estate","n"'),
    "code": ("PRIMARY KEY (unit)", "unit"),
}
_TABLES = count(1)


class Row(NamedTuple):
    """`cells` has only the filled ones."""

    cells: dict
    area: float
    corners: frozenset


def height(x, y):
    return 300 + x / 8 + y / 4


def box(left, width, depth=200, has_heights=False):
    corners = [(left, 0), (left + width, 0), (left + width, depth), (left, depth), (left, 0)]
    points = (f"{x} {y} {height(x, y)}" if has_heights else f"{x} {y}" for x, y in corners)
    return f"POLYGON {'Z' * has_heights} (({', '.join(points)}))"


def row_of(cells, wkb):
    shape = ogr.CreateGeometryFromWkb(bytes(wkb))
    filled = {name: value for name, value in cells.items() if value not in (None, "")}
    return Row(filled, shape.GetArea(), frozenset(_corners(shape)))


def _corners(shape):
    if not shape.GetGeometryCount():
        yield from (tuple(round(n, 7) for n in point) for point in shape.GetPoints())
    for index in range(shape.GetGeometryCount()):
        yield from _corners(shape.GetGeometryRef(index))


@dataclass
class FileSource:
    """Its kind is its ending. A .sqlite is opened by QGIS's own SpatiaLite provider."""

    path: object
    table: str = "units"

    def create(self, units, options=()):
        """`units` are pairs of cells and WKT."""
        ending = self.path.suffix[1:]
        driver, crs = ogr.GetDriverByName(_DRIVERS[ending]), osr.SpatialReference()
        crs.ImportFromEPSG(3763)
        if self.path.exists():
            file = ogr.Open(str(self.path), update=True)
        else:
            file = driver.CreateDataSource(str(self.path), ["SPATIALITE=YES"][: ending == "sqlite"])
        shapes = [ogr.CreateGeometryFromWkt(wkt) for _, wkt in units]
        options = [*options, *["ENCODING=UTF-8"][: ending == "shp"]]
        layer = file.CreateLayer(self.table, crs, shapes[0].GetGeometryType(), options)
        for name, value in units[0][0].items():
            layer.CreateField(ogr.FieldDefn(name, _OGR_TYPES[type(value)]))
        for (cells, _), shape in zip(units, shapes):
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(shape)
            for name, value in cells.items():
                feature[name] = value
            layer.CreateFeature(feature)
        return self

    def sql(self, statements):
        with closing(sqlite3.connect(self.path)) as file, file:
            if statements.startswith("SELECT"):
                return file.execute(statements).fetchall()
            return file.executescript(statements)

    def layer(self):
        if self.path.suffix == ".sqlite":
            source = f"dbname='{self.path}' table=\"{self.table}\" (geometry)"
            return QgsVectorLayer(source, "forest", "spatialite")
        name = f"|layername={self.table}" if self.path.suffix == ".gpkg" else ""
        return QgsVectorLayer(f"{self.path}{name}", "forest")

    def rows(self):
        file = ogr.Open(str(self.path))
        layer = file.GetLayerByName(self.table) if self.path.suffix == ".gpkg" else file.GetLayer(0)
        return _rows(layer)


@dataclass
class ServerSource:
    server: object
    key: str = "serial"
    table: str = field(default_factory=lambda: f"units_{next(_TABLES)}")
    kind: str = "Polygon"

    def create(self, units):
        self.kind = "PolygonZ" if " Z " in units[0][1] else "Polygon"
        columns = [f"{name} {_SQL_TYPES[type(value)]}" for name, value in units[0][0].items()]
        columns += [f"geom geometry({self.kind}, 3763)", KEYS[self.key][0]]
        rows = (
            f"({', '.join(map(_literal, cells.values()))}, ST_GeomFromText('{wkt}', 3763))"
            for cells, wkt in units
        )
        self.sql(f"CREATE TABLE {self.table} ({', '.join(columns)})")
        names = ", ".join([*units[0][0], "geom"])
        self.sql(f"INSERT INTO {self.table} ({names}) VALUES {', '.join(rows)}")
        return self

    def sql(self, statements):
        return self.server.sql(statements)

    def layer(self, user="postgres"):
        connection = self.server.connection.replace("user=postgres", f"user={user}")
        table = f'type={self.kind} table="public"."{self.table}" (geom)'
        source = f"{connection} key='{KEYS[self.key][1]}' srid=3763 {table}"
        return QgsVectorLayer(source, "forest", "postgres")

    def rows(self):
        database = ogr.Open(f"PG:{self.server.connection}")
        layer = database.ExecuteSQL(f"SELECT * FROM {self.table}")
        try:
            return _rows(layer)
        finally:
            database.ReleaseResultSet(layer)


def _rows(layer):
    return [row_of(each.items(), each.GetGeometryRef().ExportToIsoWkb()) for each in layer]


def _literal(value):
    return "'{}'".format(value.replace("'", "''")) if isinstance(value, str) else str(value)
