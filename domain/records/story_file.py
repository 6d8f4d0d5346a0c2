"""The file of stories beside a layer whose fields are too short for them, as a shapefile's are.

A cell then holds a pointer to a line of this file. Lines are only added, and before the layer is
edited, so the layer's undo, discard or failed save decides which of them count.
"""

from __future__ import annotations

import hashlib
import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..system.file_access import write_failure

POINTER = "#"
ENDING = ".record"


def story_file(layer: Path) -> Path:
    return layer.with_suffix(ENDING)


def stored(layer: Path, stories: Sequence[str]) -> list[str]:
    """Add the stories to the layer's file of them, and return their pointers. Raises InputError."""
    path, pointers = story_file(layer), [_pointer(each) for each in stories]
    known = known_stories(layer)
    new = [story for pointer, story in dict(zip(pointers, stories)).items() if pointer not in known]
    try:
        with path.open("ab") as file:
            file.write("".join(f"\n{story}" for story in new).encode("ascii"))
            file.flush()
            os.fsync(file.fileno())
    except OSError as error:
        raise write_failure(path, error) from error
    return pointers


def resolved(layer: Path, cells: Sequence[Any]) -> list[Any]:
    """The cells with each pointer replaced by its story, where the file has that."""
    if not any(isinstance(cell, str) and cell.startswith(POINTER) for cell in cells):
        return list(cells)
    known = known_stories(layer)
    return [known.get(cell, cell) if isinstance(cell, str) else cell for cell in cells]


def known_stories(layer: Path) -> dict[str, str]:
    """Each story in the layer's file of them, by its pointer."""
    with suppress(OSError):
        lines = story_file(layer).read_text("ascii", "replace").splitlines()
        return {_pointer(line): line for line in lines}
    return {}


def _pointer(story: str) -> str:
    return POINTER + hashlib.sha256(story.encode(errors="replace")).hexdigest()[:20]
