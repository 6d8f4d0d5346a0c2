"""File names made from the user's words."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from itertools import chain, count
from pathlib import Path

from ..errors import InputError
from ..text import tr

_LONGEST_NAME = 40


def safe_name(name: str) -> str:
    letters = (c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    words = re.findall(r"[^\W_]+", "".join(letters))
    safe = "_".join(words)[:_LONGEST_NAME]
    return f"{safe}_" if is_reserved(safe) else safe


def is_reserved(name: str) -> bool:
    """Whether Windows takes a name for a device, whatever its ending."""
    return bool(re.fullmatch(r"(?i)(?:con|prn|aux|nul|(?:com|lpt)[1-9¹²³]) *(?:\..*)?", name))


def distinct_stems(prefix: str, names: Iterable[str]) -> list[str]:
    """A stem for each name. They differ even where letter case does not count."""
    stems: dict[str, str] = {}
    for name in names:
        stem = f"{prefix}_{safe_name(name)}".rstrip("_")
        tries = chain([stem], (f"{stem}_{number}" for number in count(2)))
        free = next(each for each in tries if each.casefold() not in stems)
        stems[free.casefold()] = free
    return list(stems.values())


def point_files(folder: Path, points: int) -> list[Path]:
    """The GeoPackages that a trade-off curve of so many points may write."""
    return [folder / f"point{number}.gpkg" for number in range(1, points + 1)]


def check_ending(path: Path, *endings: str) -> None:
    if path.suffix.lower() not in endings:
        raise InputError(
            tr("The name of {path} must end in {endings}.", path=path, endings=" / ".join(endings))
        )
