"""A small file that names a table, and says how the user's map moves its coordinates.

QGIS writes it, and the engine takes it wherever it takes a file of zones, trees or plots.
"""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

ENDING = ".maplink"


@dataclass(frozen=True)
class Route:
    """The transformation into the units' CRS.

    Each step is a PROJ string, and whether it runs backwards. `check` is a point near the units,
    before and after QGIS has moved it.
    """

    steps: Sequence[tuple[str, bool]]
    check: Sequence[Sequence[float]] = ()


@dataclass(frozen=True)
class MapLink:
    """A table's path, with the transformations that the user's map applies to it.

    `layers` has the route of each of the file's layers, and `lon_lat` that of WGS 84.
    """

    path: str
    layers: Mapping[str, Route] = field(default_factory=dict)
    lon_lat: Route | None = None

    def write(self, folder: Path) -> Path:
        path = folder / f"table{ENDING}"
        path.write_text(json.dumps(asdict(self)), encoding="utf-8")
        return path

    @classmethod
    def at(cls, path: str) -> MapLink:
        """Read the link at a path. Any other file is a link to itself, with no routes."""
        if not path.endswith(ENDING):
            return cls(path)
        data: dict[str, Any] = json.loads(Path(path).read_text(encoding="utf-8"))
        layers = {name: Route(**route) for name, route in data["layers"].items()}
        return cls(data["path"], layers, data["lon_lat"] and Route(**data["lon_lat"]))
