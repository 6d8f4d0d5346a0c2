"""A register that is kept through the public calls, each of which writes the next file."""

import geopandas as gpd
import shapely
from forests import rules

import harvest_planner as hp

X, Y = 25_000, 200_000


def box(left, bottom, right, top):
    return shapely.box(X + left, Y + bottom, X + right, Y + top)


def zones(*shapes, **columns):
    return gpd.GeoDataFrame(columns, geometry=[shapely.union_all(shapes)], crs=3763)


class Register:
    """Its units have 10 ha each, and lie side by side: 200 m wide and 500 m long."""

    def __init__(self, folder, rows, **reading):
        folder.mkdir(exist_ok=True)
        self.folder, self.reading, self.year, self.path = folder, reading, 2027, folder / "0.gpkg"
        shapes = [box(200 * n, 0, 200 * n + 200, 500) for n in range(len(rows))]
        gpd.GeoDataFrame(rows, geometry=shapes, crs=3763).to_file(self.path, layer="units")

    def scenario(self, **changes):
        return rules(**{"start_year": self.year, "min_sale": 0, "years": 3, **changes})

    def enter(self, call, *given, **facts):
        """Return the revision. `given` are the zones, for the calls that take those first."""
        return self._revised(
            lambda out: call(self.path, *given, out, self.scenario(), **facts, **self.reading)
        )

    def retype(self, unit, **cells):
        """Type in the unit's cells, as in QGIS's table."""
        table = gpd.read_file(self.path, layer="units")
        for name, value in cells.items():
            table[name] = table[name].astype(object) if name in table else None
            table.loc[table.unit == unit, name] = value
        table.infer_objects().to_file(self.path, layer="units")

    def split(self, max_area):
        return self._revised(lambda out: hp.split(self.path, max_area, out, **self.reading))

    def plan(self, **changes):
        out = self.folder / "plan.gpkg"
        return hp.solve(self.path, self.scenario(**changes), out=out, **self.reading)

    def close(self, *done):
        """Close the year with the plan that was made last."""
        plan = self.folder / "plan.gpkg"
        revision = self._revised(lambda out: hp.advance(self.path, plan, out, done, **self.reading))
        self.year += 1
        return revision

    def wait(self, years):
        """Close some years in which nothing is cut."""
        for _ in range(years):
            cuts = self.plan(years=1).cuts
            self.close(*(hp.Done(cut.unit, False) for cut in cuts))

    def events(self):
        return hp.events(self.path, self.scenario(), **self.reading)

    def units(self):
        return gpd.read_file(self.path, layer="units").set_index("unit")

    def _revised(self, call):
        out = self.folder / f"{int(self.path.stem) + 1}.gpkg"
        revision, self.path = call(out), out
        return revision
