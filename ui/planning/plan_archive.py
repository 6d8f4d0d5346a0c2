"""Every plan that a project has had, on the map or not, until the user clears it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from qgis.core import QgsProject

from ...domain.errors import PlannerError
from ...domain.plans.plan import Plan, Status
from ...domain.scenarios.scenario_name import scenario_name
from ...domain.system.file_access import is_file
from ..map.plan_files import file_key, plan_files_beside, read_origin, read_plan, solved_time
from ..map.plan_layers import solved_plans

_UNKNOWN = "unknown"  # a fingerprint that no layer has


@dataclass(frozen=True)
class PlanRecord:
    """What the project knows of a plan without opening its file."""

    path: Path
    scenario: str  # its name today, or its last name if it has been deleted
    rules: str  # the name that the plan's own settings give it
    solved: str  # in ISO 8601, UTC
    total_m3: float
    status: Status
    first_year: int
    is_named: bool  # whether the user chose that name, for when the scenario is gone
    fingerprint: str = _UNKNOWN  # of the units that it was made from
    layer_id: str = ""
    units_changed: bool = True

    @property
    def is_origin_known(self) -> bool:
        return self.fingerprint != _UNKNOWN

    @classmethod
    def of(cls, path: Path, plan: Plan) -> PlanRecord:
        scenario, (fingerprint, layer_id) = plan.scenario, read_origin(path)
        return cls(
            path,
            scenario.name,
            scenario_name(scenario),
            solved_time(path),
            plan.total_m3,
            plan.status,
            scenario.start_year,
            scenario.name != scenario_name(scenario),
            fingerprint or _UNKNOWN,
            layer_id,
        )

    def to_json(self, project: QgsProject) -> dict[str, Any]:
        """The relative path follows a folder that moves, and the whole one a project that does."""
        data = {**vars(self), "path": self.path.as_posix(), "status": self.status.value}
        if project.absoluteFilePath():
            with suppress(ValueError):
                inside = self.path.relative_to(Path(project.absoluteFilePath()).parent)
                data["relative_path"] = f"./{inside.as_posix()}"
        return data

    @classmethod
    def from_json(cls, data: dict[str, Any], project: QgsProject) -> PlanRecord:
        return cls(
            _find_file(project, Path(data["path"]), data.get("relative_path")),
            str(data["scenario"]),
            str(data["rules"]),
            str(data["solved"]),
            float(data["total_m3"]),
            Status(data["status"]),
            int(data["first_year"]),
            bool(data["is_named"]),
            str(data["fingerprint"]),
            str(data["layer_id"]),
            bool(data["units_changed"]),
        )


class PlanArchive:
    """One record for each plan file. A scenario's earlier plans are those not on the map.

    So a plan becomes an earlier one however it leaves the map, with nothing to be done then.
    """

    def __init__(self, project: QgsProject, records: Iterable[PlanRecord] = ()) -> None:
        self._project = project
        self._records = {file_key(record.path): record for record in records}

    def __iter__(self) -> Iterator[PlanRecord]:
        return iter(list(self._records.values()))

    def __len__(self) -> int:
        return len(self._records)

    def get(self, path: Path) -> PlanRecord | None:
        return self._records.get(file_key(path))

    def earlier(self, scenario: str | None = None) -> list[PlanRecord]:
        """The latest first. One whose file is out of reach is left out, but not forgotten."""
        mapped = self._mapped()
        records = [
            record
            for key, record in self._records.items()
            if key not in mapped and scenario in (None, record.scenario) and is_file(record.path)
        ]
        return sorted(records, key=lambda record: record.solved, reverse=True)

    def put(self, record: PlanRecord) -> None:
        self._records[file_key(record.path)] = record

    def forget(self, path: Path) -> None:
        self._records.pop(file_key(path), None)

    def follow_copy(self, old: Path, new: Path) -> None:
        record = self._records.pop(file_key(old), None)
        if record is not None:
            self.put(replace(record, path=new))

    def change(self, records: Iterable[PlanRecord], **values: Any) -> None:
        for record in records:
            self.put(replace(record, **values))

    def rename(self, old: str, new: str, layer_id: str | None = None) -> None:
        """With a `layer_id`, only that layer's plans take the new name."""
        own = (r for r in self if r.scenario == old and layer_id in (None, r.layer_id))
        self.change(own, scenario=new)

    def take_in_strays(self) -> None:
        """Record the plan files beside the project that it has never heard of, as after a crash."""
        known = {*self._records, *self._mapped()}
        self._read([f for f in plan_files_beside(self._project) if file_key(f) not in known])

    def check_files(self) -> None:
        """A file that was cleared may have left its name to another plan."""
        earlier = self.earlier()
        self._read([r.path for r in earlier if solved_time(r.path) not in ("", r.solved)])

    def _read(self, paths: Sequence[Path]) -> None:
        for path in paths:
            with suppress(PlannerError):
                self.put(PlanRecord.of(path, read_plan(path)))

    def _mapped(self) -> set[str]:
        return {file_key(solved.path) for solved in solved_plans(self._project)}


def _find_file(project: QgsProject, whole: Path, relative: str | None) -> Path:
    """QGIS keeps track of the mapped plans' folder even in a save that the plugin did not see."""
    places = []
    if relative and project.absoluteFilePath():
        places.append(Path(project.absoluteFilePath()).parent / relative)
    folders = (solved.path.parent for solved in solved_plans(project))
    others = [folder / whole.name for folder in folders if folder.name == whole.parent.name]
    places += [*others, whole]
    return next(filter(is_file, places), places[0])
