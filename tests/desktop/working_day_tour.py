"""A technician solves the sample, burns three units, locks one, re-solves, compares and prints."""

from qgis.core import QgsProject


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
    seen["printed"] = export_atlas(desktop)
    save(desktop)
    return {**seen, "totals": {name: kept.plan.total_m3 for name, kept in state.plans.items()}}


def open_tab(desktop, name):
    desktop.find("tabs").setCurrentWidget(desktop.find(name))


def burn(desktop, fids):
    open_tab(desktop, "this_year_tab")
    desktop.plugin.dialog.state.layer.selectByIds(fids)
    desktop.find("unit_burnt").click()
    desktop.click("apply_edit")
    desktop.wait_until(lambda: desktop.find("units_news").text().startswith("Done"), 30)


def keep_standing(desktop, fid):
    desktop.plugin.dialog.state.layer.selectByIds([fid])
    desktop.click("lock_units")
    desktop.wait_until(lambda: desktop.find("units_news").text().startswith("Done"), 30)
    desktop.screenshot("locked")


def compare(desktop):
    open_tab(desktop, "compare_panel")
    desktop.click("compare_all")
    desktop.wait_until(lambda: not desktop.plugin.dialog.planner.is_busy, 400)
    desktop.screenshot("compared")


def export_atlas(desktop):
    open_tab(desktop, "print_panel")
    desktop.find("print_folder").setFilePath(str(desktop.folder / "prints"))
    desktop.click("export_plan")
    desktop.wait_until(lambda: desktop.find("print_panel").export is None)
    desktop.screenshot("exported")
    return sorted(path.name for path in (desktop.folder / "prints").iterdir())


def save(desktop):
    (desktop.folder / "Pena").mkdir()
    assert QgsProject.instance().write(str(desktop.folder / "Pena" / "Pena.qgz"))
    assert desktop.plugin.dialog.state.layer.commitChanges()
