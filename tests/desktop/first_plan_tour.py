"""A new user's first minutes, from a profile with no engine to a plan on the map."""

import sys

from qgis.core import QgsProject


def tour(desktop):
    client = desktop.plugin.client
    seen = {"menu": menu_entries(desktop), "engine_at_first": client.is_installed}
    dialog = desktop.open_dialog()
    desktop.screenshot("no_engine")
    desktop.set_up_engine()
    desktop.click("open_sample")
    plans = []
    dialog.solved.connect(plans.append)
    desktop.solve()
    desktop.screenshot("solved")
    return {
        **seen,
        "is_modal": dialog.isModal(),
        "dialog_size": [dialog.frameGeometry().width(), dialog.frameGeometry().height()],
        "total_m3": plans[0].total_m3,
        "layers": [describe(node) for node in QgsProject.instance().layerTreeRoot().findLayers()],
        "imported": sorted({"ortools", "geopandas"} & set(sys.modules)),
        "worker": client.process_id,
    }


def menu_entries(desktop):
    menus = [action.menu() for action in desktop.iface.pluginMenu().actions() if action.menu()]
    return [action.objectName() for menu in menus for action in menu.actions()]


def describe(node):
    layer = node.layer()
    names = layer.fields().names()
    return {
        "group": node.parent().name(),
        "source": layer.source(),
        "is_valid": layer.isValid(),
        "rows": [
            {name: row[name] for name in ("unit", "year", "volume_m3") if name in names}
            for row in layer.getFeatures()
        ],
    }
