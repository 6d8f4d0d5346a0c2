"""Run the generator from a checkout whose folder may have any name: `python sample OUT`."""

import importlib
import sys
from pathlib import Path
from types import ModuleType

if __name__ == "__main__":
    package = ModuleType("harvest_planner")
    package.__path__ = [str(Path(__file__).resolve().parents[1])]
    sys.modules[package.__name__] = package
    importlib.import_module("harvest_planner.sample.generate").main()
