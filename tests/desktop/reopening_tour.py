"""QGIS is started again, and the working day's project is opened from another folder."""

from qgis.core import QgsProject


def tour(desktop):
    moved = (desktop.folder / "Pena").rename(desktop.folder / "Moved")
    desktop.iface.addProject(str(moved / "Pena.qgz"))
    state = desktop.open_dialog().state
    desktop.wait_until(lambda: state.watch.is_settled)
    desktop.wait_for_map()
    desktop.screenshot("reopened")
    project = QgsProject.instance()
    layers = project.mapLayers().values()
    return {
        "scenario": state.scenario.name,
        "totals": {name: kept.plan.total_m3 for name, kept in state.plans.items()},
        "out_of_date": [name for name, kept in state.plans.items() if kept.out_of_date],
        "cuts": {cut.unit: cut.action.value for cut in state.plan.cuts},
        "atlas_pages": [
            layout.atlas().updateFeatures()
            for layout in project.layoutManager().printLayouts()
            if layout.atlas().enabled()
        ],
        "lost": [each.name() for each in layers if not each.isValid()],
        "left_in_profile": [each.name() for each in layers if "profiles" in each.source()],
        "shows_every_year": not desktop.iface.mapCanvas().mapSettings().isTemporal(),
    }
