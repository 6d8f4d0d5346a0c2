"""Read the JSON file of a scenario."""

from __future__ import annotations

import json
from pathlib import Path

from .errors import InputError
from .presets import CODES, preset
from .scenario import Scenario
from .text import tr


def named_scenario(code_or_path: str) -> Scenario:
    code = code_or_path.upper()
    return preset(code) if code in CODES else load_scenario(Path(code_or_path))


def load_scenario(path: Path) -> Scenario:
    """A scenario with no name takes the file's."""
    try:
        data = json.loads(path.read_bytes())
    except (OSError, ValueError, RecursionError) as error:
        message = tr(
            "{path} is not a scenario file that can be read. Pick another, or one of {codes}.",
            path=path,
            codes=", ".join(CODES),
        )
        raise InputError(message, details=str(error)) from error
    return Scenario.from_json({"name": path.stem, **data} if isinstance(data, dict) else data)
