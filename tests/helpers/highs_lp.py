"""Solve the linear program that `model_two` has saved, and save its solution beside it."""

import sys
from pathlib import Path

import highspy
import numpy as np

path = Path(sys.argv[1])
model, highs, none = dict(np.load(path)), highspy.Highs(), np.zeros(0)
count, entries = len(model["values"]), (model["starts"], model["rows"], model["weights"])
highs.setOptionValue("output_flag", False)
highs.addRows(len(model["low"]), model["low"], model["high"], 0, none, none, none)
limits = np.zeros(count), np.full(count, np.inf)
highs.addCols(count, -model["values"], *limits, len(model["rows"]), *entries)
highs.run()
status = highs.getModelStatus()
if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible):
    sys.exit(f"HiGHS ended with {status}")
is_solved = status == highspy.HighsModelStatus.kOptimal
np.save(path.with_suffix(".npy"), highs.getSolution().col_value if is_solved else none)
