"""A technician solves the sample, burns three units, locks one, re-solves, compares and saves."""

from qgis.core import QgsField, QgsProject


def tour(desktop):
    dialog = desktop.open_dialog()
    state = dialog.state
    desktop.click("open_sample")
    desktop.solve()
    first, layer_ids = state.plan, set(QgsProject.instance().mapLayers())
    felled = [cut for cut in first.cuts if cut.action.value == "clearcut"]
    burnt, locked = felled[:3], felled[3]
    burn(desktop, [cut.fid for cut in burnt])
    keep_standing(desktop, locked.fid)
    desktop.wait_until(lambda: state.kept_plan.out_of_date, 20)
    desktop.screenshot("out_of_date")
    desktop.solve()
    desktop.screenshot("resolved")
    changes = desktop.find("changes").model().changes
    seen = {
        "burnt": [cut.unit for cut in burnt],
        "locked": locked.unit,
        "changed": [change.unit for change in changes],
        "same_layers": layer_ids == set(QgsProject.instance().mapLayers()),
        "shows_every_year": not desktop.iface.mapCanvas().mapSettings().isTemporal(),
    }
    compare(desktop)
    save(desktop)
    return {**seen, "totals": {name: kept.plan.total_m3 for name, kept in state.plans.items()}}


def burn(desktop, fids):
    layer = desktop.plugin.dialog.state.layer
    layer.startEditing()
    for fid in fids:
        layer.changeAttributeValue(fid, layer.fields().indexOf("burnt"), 1)


def keep_standing(desktop, fid):
    layer = desktop.plugin.dialog.state.layer
    layer.addAttribute(QgsField("lock", layer.fields().field("unit").type()))
    layer.changeAttributeValue(fid, layer.fields().indexOf("lock"), "keep")


def compare(desktop):
    from harvest_planner.domain.comparison import paper_scenarios

    planner = desktop.plugin.dialog.planner
    planner.solve_many(paper_scenarios(planner.state.scenario))
    desktop.wait_until(lambda: not planner.is_busy, 400)


def save(desktop):
    (desktop.folder / "Pena").mkdir()
    assert QgsProject.instance().write(str(desktop.folder / "Pena" / "Pena.qgz"))
    assert desktop.plugin.dialog.state.layer.commitChanges()
