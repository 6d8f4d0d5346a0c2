"""From a generated tree list and bare polygons to a printed plan of three species."""

import json
import random

from qgis.core import QgsProject

# species, age, mean diameter, height, trees on 500 m²
STANDS = (
    ("Pinheiro-bravo", 44, 29, 20, 24),
    ("Pinus radiata", 29, 36, 29, 20),
    ("Vidoeiro", 43, 21, 19, 32),
)


def write_forest(folder):
    rng, units = random.Random(3), []
    trees, plots = (
        ["Parcela;Espécie;DAP (cm);Altura (m);Idade"],
        ["Parcela;X;Y;Área da parcela (m2)"],
    )
    for index in range(12):
        x, y = 20_000 + 400 * (index % 4), 200_000 + 400 * (index // 4)
        ring = [[x, y], [x + 400, y], [x + 400, y + 400], [x, y + 400], [x, y]]
        facts = {"talhao": f"T{index + 1}", "baldio": ("Seirós", "Melhe")[index % 2]}
        units.append(
            {
                "type": "Feature",
                "properties": facts,
                "geometry": {"type": "Polygon", "coordinates": [ring]},
            }
        )
        species, age, dbh, height, count = STANDS[index % 3]
        for plot in range(3 * index, 3 * index + 3) if index < 11 else ():
            plots.append(f"{plot};{x + rng.randint(20, 380)};{y + rng.randint(20, 380)};500")
            for tree in range(count + rng.randint(-2, 2)):
                own = rng.gauss(dbh, 4) * (10 if (plot, tree) == (4, 2) else 1)
                tall = "" if tree % 5 else f"{height * (own / dbh) ** 0.4:.1f}"
                trees.append(
                    f"{plot};{species};{own:.1f};{tall};{age - index // 3}".replace(".", ",")
                )
    crs = {"type": "name", "properties": {"name": "EPSG:3763"}}
    (folder / "talhoes.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "crs": crs, "features": units})
    )
    (folder / "arvores.csv").write_text("\n".join(trees), encoding="cp1252")
    (folder / "parcelas.csv").write_text("\n".join(plots), encoding="cp1252")


def tour(desktop):
    folder = desktop.folder
    write_forest(folder)
    dialog = desktop.open_dialog()
    dialog.opener.open(folder / "talhoes.geojson")
    desktop.click("change_fields")
    desktop.screenshot("bare_polygons")
    desktop.click("open_plots")
    desktop.find("plots_trees").set_file(folder / "arvores.csv")
    desktop.find("plots_places").set_file(folder / "parcelas.csv")
    desktop.click("plots_start")
    desktop.wait_until(desktop.find("plots_use").isEnabled, 60)
    desktop.screenshot("plots")
    summary = desktop.find("plots_status").text()
    desktop.click("plots_use")
    desktop.click("plots_close")
    desktop.screenshot("species")
    desktop.click("species_matches")
    desktop.solve()
    desktop.screenshot("solved")
    plan, root = dialog.state.plan, QgsProject.instance().layerTreeRoot()
    (node,) = (n for n in root.findLayers() if n.layer().source().endswith("layername=species"))
    node.setItemVisibilityChecked(True)
    desktop.wait_for_map()
    desktop.screenshot("by_species")
    return {
        "summary": summary,
        "edits": dialog.state.layer.undoStack().count(),
        "species": plan.species,
        "status": plan.status.value,
        "legend": [rule.label() for rule in node.layer().renderer().rootRule().children()],
        "caution": desktop.find("caution").text(),
    }
