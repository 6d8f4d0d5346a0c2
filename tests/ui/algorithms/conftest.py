import pytest
from qgis.core import QgsProcessingContext, QgsProcessingFeedback, QgsProject
from qgis.PyQt.QtGui import QIcon

from harvest_planner.ui.algorithms.provider import Provider


@pytest.fixture
def run_on_sample(engine_client, repository, tmp_path):
    """Run an algorithm on a copy of the sample, and return its results and its log."""
    units = tmp_path / "units.gpkg"
    units.write_bytes((repository / "sample" / "forest.gpkg").read_bytes())
    provider = Provider(QIcon())
    provider.refreshAlgorithms()

    def run(name, **given):
        context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
        context.setProject(QgsProject.instance())
        results, _ = provider.algorithm(name).run({"INPUT": str(units), **given}, context, feedback)
        return results, feedback.textLog()

    return run
