"""Read and write the JSON file of a scenario."""

from __future__ import annotations

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..system.drafts import whole_file
from ..system.file_access import check_readable, is_file
from ..text import plain, tr
from ..treatments.objective import Objective
from .presets import ALL_CODES, SUSTAINED, preset
from .scenario import Scenario


def named_scenario(code_or_path: str, has_prescriptions: bool = False) -> Scenario:
    if code := preset_code(code_or_path):
        return replace(preset(code), **_defaults(has_prescriptions))
    return load_scenario(Path(code_or_path), has_prescriptions)


def preset_code(code_or_path: str) -> str | None:
    """The ready-made scenario that a text names, or None if it is a file's path."""
    is_sustained = plain(code_or_path) in ("sustained", "sustainedyield")
    code = SUSTAINED if is_sustained else code_or_path.upper()
    return code if code in ALL_CODES else None


def load_scenario(path: Path | str, has_prescriptions: bool = False) -> Scenario:
    """A scenario with no name takes the file's."""
    path = Path(path)
    if is_file(path):
        check_readable(path)
    try:
        data = json.loads(path.read_bytes())
    except json.JSONDecodeError as error:
        message = tr(
            "{path} is not a scenario file: its JSON goes wrong in line {line}. "
            "Correct it, or pick another.",
            path=path,
            line=error.lineno,
        )
        raise InputError(message, details=str(error)) from error
    except (OSError, ValueError, RecursionError) as error:
        message = tr(
            "{path} is not a scenario file that can be read. Pick another, or one of {codes}.",
            path=path,
            codes=", ".join(ALL_CODES),
        )
        raise InputError(message, details=str(error)) from error
    defaults = {"name": path.stem, **_defaults(has_prescriptions)}
    return Scenario.from_json({**defaults, **data} if isinstance(data, dict) else data)


def _defaults(has_prescriptions: bool) -> dict[str, Any]:
    """Ready-made prescriptions come with a value, which is what their user wants the most of."""
    return {"objective": Objective.NPV} if has_prescriptions else {}


def save_scenario(scenario: Scenario, path: Path | str) -> None:
    """A file that is there stays whole if the new one cannot be written."""
    text = json.dumps(scenario.to_json(), indent=2, ensure_ascii=False)
    with whole_file(Path(path)) as draft:
        draft.write_bytes(f"{text}\n".encode())
