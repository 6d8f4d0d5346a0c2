"""Solve a saved model on HiGHS. It has its own environment, as highspy clashes with ortools."""

from __future__ import annotations

import json
import sys
import time

import highspy
import numpy as np
from memory import peak_megabytes


def main(path: str, gap: float, seconds: float) -> None:
    model = np.load(path)
    value, starts, columns = model["value"], model["starts"], model["columns"]
    rows = (model["low"], model["high"], len(columns), starts, columns, model["weights"])
    count, every = len(value), np.arange(len(value), dtype=np.int32)
    began = time.perf_counter()
    highs = highspy.Highs()
    for option, setting in (("output_flag", False), ("mip_rel_gap", gap), ("time_limit", seconds)):
        highs.setOptionValue(option, setting)
    highs.addVars(count, np.zeros(count), np.ones(count))
    highs.changeColsCost(count, every, value)
    highs.changeColsIntegrality(count, every, np.ones(count, dtype=np.uint8))
    highs.addRows(len(starts), *rows)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    highs.run()
    info = highs.getInfo()
    result = {
        "seconds": time.perf_counter() - began,
        "objective": info.objective_function_value if info.primal_solution_status == 2 else 0,
        "bound": info.mip_dual_bound,
        "megabytes": peak_megabytes(),
        "version": highs.version(),
    }
    print(json.dumps(result))


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]), float(sys.argv[3]))
