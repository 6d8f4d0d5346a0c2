"""Save a scenario as the JSON file that the command line reads too."""

from __future__ import annotations

import json
from pathlib import Path

from ...domain.drafts import whole_file
from ...domain.scenario import Scenario


def save_scenario(scenario: Scenario, path: Path) -> None:
    """A file that is there stays whole if the new one cannot be written."""
    text = json.dumps(scenario.to_json(), indent=2, ensure_ascii=False)
    with whole_file(path) as draft:
        draft.write_bytes(f"{text}\n".encode())
