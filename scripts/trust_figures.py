"""Makes the figures and the chart of docs/reference/trust.md from a file of remeasured plots.

Run it with QGIS's Python: `make trust PLOTS=plots.csv`. The file has a row for each plot and year,
with the columns unit, survey_year, age, dom_height, stems_ha and basal_area.
"""

from __future__ import annotations

import csv
import json
import subprocess
import sys
import tempfile
from importlib import import_module
from pathlib import Path
from typing import Any

from qgis.PyQt.QtWidgets import QApplication

from build_zip import ROOT

_CHART = ROOT / "docs" / "images" / "growth_check.png"


def engine(*arguments: object) -> Any:
    command = [
        ROOT / ".build/engine/bin/python",
        "-m",
        "harvest_planner.engine",
        *arguments,
        "--json",
    ]
    done = subprocess.run([*map(str, command)], capture_output=True, text=True, check=True)
    return json.loads(done.stdout)


def held_out_biases(plots: Path) -> list[float]:
    """Fit every other plot and predict the rest, and then the other way round.

    Basal area is nearly linear in the factor, so the rest's own fit gives their prediction.
    """
    with plots.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    codes, fits = list(dict.fromkeys(row["unit"] for row in rows)), []
    with tempfile.TemporaryDirectory() as folder:
        for half in (codes[::2], codes[1::2]):
            with Path(folder, "half.csv").open("w", newline="", encoding="utf-8") as file:
                writer = csv.DictWriter(file, list(rows[0]))
                writer.writeheader()
                writer.writerows(row for row in rows if row["unit"] in half)
            fits.append(engine("calibrate", Path(folder, "half.csv"))["models"][0])
    return [
        rest["bias_before"]
        * (fit["growth_factor"] - rest["growth_factor"])
        / (1 - rest["growth_factor"])
        for fit, rest in (fits, fits[::-1])
    ]


def main(plots: Path) -> None:
    fitted = import_module("harvest_planner.domain.records.calibration").Calibration.from_json(
        engine("calibrate", plots)
    )
    for row in fitted.table():
        print(f"| {' | '.join(map(str, row))} |")
    print("Bias on the other half:", *(f"{bias:+.1%}" for bias in held_out_biases(plots)))
    for years in (6, 30):
        flags = ("--scenario", "SMIE10", "--years", years, "--gap", 0.001 if years == 6 else 0.01)
        plan = engine("solve", ROOT / "sample/forest.gpkg", *flags)
        total, cautious = plan["total_m3"], plan["cautious"]["total_m3"]
        print(
            f"Sample, {years} years: {total:,.0f} and {cautious:,.0f}, {cautious / total - 1:.0%}"
        )
    application = QApplication([])
    chart = import_module("harvest_planner.ui.widgets.charts.scatter_chart").ScatterChart("chart")
    chart.show_fit(fitted.models[0])
    chart.resize(640, 440)
    chart.grab().save(str(_CHART))
    application.quit()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
