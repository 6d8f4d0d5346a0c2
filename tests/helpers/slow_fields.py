"""A virtual field that reads another layer and takes its time, so that a test can step in."""

import threading
import time
from contextlib import contextmanager

from qgis.core import QgsExpression, QgsFeature, QgsField, QgsVectorLayer, qgsfunction

from harvest_planner.ui.compat import text_type

LOOKUPS = {
    "get_feature": "attribute(get_feature('owners', 'key', 1), 'name')",
    "aggregate": "aggregate('owners', slowly('max'), name)",
}


def owners_table():
    """Its one row has the key 1 and the name Ana."""
    table = QgsVectorLayer("None?field=key:integer&field=name:string", "owners", "memory")
    row = QgsFeature(table.fields())
    row.setAttributes([1, "Ana"])
    table.dataProvider().addFeatures([row])
    return table


def add_lookup(layer, kind="get_feature"):
    """The field `lookup` holds a name from the project's `owners_table`."""
    expression = f"if(slowly($id) IS NULL, NULL, {LOOKUPS[kind]})"
    layer.addExpressionField(expression, QgsField("lookup", text_type()))


@contextmanager
def slow_function(seconds=0.01):
    """Gives QGIS `slowly(value)`. Yields, for each call, if the main thread made it."""
    calls = []

    @qgsfunction(args="auto", group="Tests", referenced_columns=[])
    def slowly(value, feature, parent):  # QGIS tells the last two by their names
        calls.append(threading.current_thread() is threading.main_thread())
        time.sleep(seconds)
        return value

    try:
        yield calls
    finally:
        QgsExpression.unregisterFunction("slowly")
