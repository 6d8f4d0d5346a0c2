"""The algorithm `allowablecut`."""

import json

from qgis.core import QgsProcessingContext, QgsProcessingFeedback, QgsProject
from qgis.PyQt.QtGui import QIcon

from harvest_planner.ui.algorithms.provider import Provider


def test_it_gives_each_lands_figure_and_fire_lowers_it(engine_client, repository, tmp_path):
    units = tmp_path / "units.gpkg"
    units.write_bytes((repository / "sample" / "forest.gpkg").read_bytes())
    provider = Provider(QIcon())
    provider.refreshAlgorithms()

    def run(**given):
        context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
        context.setProject(QgsProject.instance())
        algorithm = provider.algorithm("allowablecut")
        return algorithm.run({"INPUT": str(units), **given}, context, feedback)[0]

    safe, risky = run(), run(FIRE_RISK=2.6)
    assert 0 < json.loads(safe["BY_OWNER"])["Melhe"] < safe["ALLOWABLE_CUT_M3"]
    assert 0 < risky["ALLOWABLE_CUT_M3"] < safe["ALLOWABLE_CUT_M3"]
