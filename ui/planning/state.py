"""What every panel shares: the layer, its fields, the scenarios and their plans."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...domain.errors import InputError, PlannerError
from ...domain.plans.plan import Plan
from ...domain.scenarios.options import Income
from ...domain.scenarios.presets import preset_code
from ...domain.scenarios.scenario import Scenario
from ...domain.scenarios.scenario_name import free_name, nearest_code, scenario_name
from ...domain.text import tr
from ..layers.answers import LayerAnswers
from ..layers.snapshot import Snapshot
from ..layers.watch import FingerprintTask, LayerWatch
from ..map.plan_files import note_origin, read_plan, rename_plan
from ..map.plan_layers import (
    bring_to_front,
    plan_group,
    put_under_plans,
    remove_plan,
    rename_group,
    show_plan,
)
from ..map.timeline import set_project_years
from .clearing import clear_plans
from .forest_state import ForestState
from .plan_archive import PlanArchive, PlanRecord
from .plan_shelf import KeptPlan, PlanShelf
from .project_store import Stored, has_stored, read_stored, write_stored
from .scenario_book import ScenarioBook


class PlanningState(ForestState):
    """Panels change it through its methods and follow it through its signals, never each other."""

    scenario_changed = pyqtSignal()  # the one in front, its settings, or the list
    plan_changed = pyqtSignal()  # the plan of the scenario in front
    plans_changed = pyqtSignal()  # any plan, or whether it is out of date
    plan_dropped = pyqtSignal(object)  # the Path of one that has left the map

    def __init__(self, project: QgsProject, parent: QObject | None = None) -> None:
        super().__init__(project, parent)
        self.book = ScenarioBook()
        self.plans: dict[str, KeptPlan] = {}
        self.plan: Plan | None = None
        self.plan_path: Path | None = None
        self.scenario_error: InputError | None = None
        self.store_error: InputError | None = None  # why the project's scenarios are unread
        self.watch = LayerWatch(project, self._fingerprint_task, self)
        self._shelf = PlanShelf(project)
        self._contradicting: dict[str, Any] = {}
        self._touched: set[str] = set()
        self._is_mapping = False
        self._started_from: dict[Income, str] = {}
        self._links = [
            (project.cleared, self._restore),
            (project.readProject, self._restore),
            (project.writeProject, self._store_layer),
            (project.layersRemoved, self.refresh_plans),
            (self.fields_chosen, self._store),
            (self.layer_changed, self.watch.check_soon),
            (self.fields_changed, self.watch.check_soon),
            (self.selection_changed, self._check_selection),
            (self.watch.edited, self._note_edit),
            (self.watch.measured, self._compare_units),
        ]
        for signal, slot in self._links:
            signal.connect(slot)
        self._restore()

    def shutdown(self) -> None:
        self._store_layer()
        for signal, slot in self._links:
            signal.disconnect(slot)
        self.watch.shutdown()
        super().shutdown()

    @property
    def scenario(self) -> Scenario:
        return self.book.scenarios[self.book.current]

    @property
    def scenarios(self) -> dict[str, Scenario]:
        return self.book.scenarios

    @property
    def archive(self) -> PlanArchive:
        return self._shelf.archive

    @property
    def kept_plan(self) -> KeptPlan | None:
        return self.plans.get(self.book.current)

    @property
    def own_plan(self) -> KeptPlan | None:
        """The plan in front, unless it was made from another layer."""
        kept = self.kept_plan
        return None if kept is None or kept.is_of_another_layer(self.layer_id) else kept

    @property
    def preset_code(self) -> str:
        """The preset that the scenario started from."""
        started = self._started_from.get(self.scenario.income)
        return preset_code(self.scenario) or started or nearest_code(self.scenario)

    def survey_year(self, scenarios: Sequence[Scenario] = ()) -> int:
        """The year of the figures that state none, for these scenarios or the one in front.

        It stays when the plan moves to a later year, so that the forest ages. A project from
        release 0.1.0 has no record of it but its plans.
        """
        answers = self.answers
        if answers.is_typed and answers.survey_year:
            return answers.survey_year
        own = (k for k in self.plans.values() if k.layer_id == self.layer_id)
        past = (
            [answers.survey_year]
            if answers.survey_year
            else [k.plan.scenario.start_year for k in own]
        )
        return min([*past, *(each.start_year for each in scenarios or [self.scenario])])

    def remember_survey_year(self, layer_id: str, year: int) -> None:
        answers = self._answers.get(layer_id, LayerAnswers())
        if answers.survey_year is None:
            self._answers[layer_id] = replace(answers, survey_year=year)

    def snapshot(self, scenarios: Sequence[Scenario] = ()) -> Snapshot:
        """Raises InputError if there is nothing to read."""
        year, starts = (
            self.survey_year(scenarios),
            {s.start_year for s in scenarios or [self.scenario]},
        )
        is_assumed = starts == {year} and not self.answers.is_typed  # the engine may then ask
        return self.snapshot_for(None if is_assumed else year)

    def setting(self, name: str) -> Any:
        """A setting as the user left it, even while `scenario_error` keeps it out of `scenario`.

        One that is not set has the default of the usual growth model, which is what is used.
        """
        shown = self.scenario.shown_value(name, self.scenario.growth_model)
        return self._contradicting.get(name, shown)

    def change_settings(self, **values: object) -> None:
        """Change fields of the scenario. While they contradict each other, nothing is solved."""
        self._started_from = {self.scenario.income: self.preset_code}
        self._touched.update(values)
        self._contradicting.update(values)
        try:
            self.book.put(replace(self.scenario, **self._contradicting))
        except InputError as error:
            self.scenario_error = error
        else:
            self._contradicting, self.scenario_error = {}, None
        if self.book.is_draft(self.book.current, self.plans):
            self._rename(self.book.current, self.book.fitting_name(self.book.current))
        self._announce()

    def suggest_scenario(self, scenario: Scenario) -> None:
        """Let a draft take this scenario's settings, except those that the user has chosen."""
        if self.book.is_draft(self.book.current, self.plans):
            touched = set(self._touched)
            kept = {"name", *touched}
            self.change_settings(**{k: v for k, v in vars(scenario).items() if k not in kept})
            self._touched = touched

    def choose_preset(self, code: str) -> None:
        self._touched.update(("income", "max_change"))
        scenario = self.book.preset_scenario(code)
        self._touch_changes(scenario)
        self.book.put(scenario)
        self.choose_scenario(scenario.name)

    def adopt_scenario(self, scenario: Scenario) -> None:
        """Bring a proposed scenario to the front, or the one that has its settings already."""
        self._touched.update(("income", "max_change"))
        self._touch_changes(scenario)
        same = (n for n, each in self.scenarios.items() if each == replace(scenario, name=n))
        name = next(same, None) or free_name(scenario.name, self.scenarios)
        self.book.put(replace(scenario, name=name))
        self.choose_scenario(name)

    def choose_scenario(self, name: str) -> None:
        """Bring a scenario to the front, in the dialog and on the map."""
        left, self.book.current = self.book.current, self.scenarios[name].name
        is_left = left != name and left in self.scenarios
        if is_left and self.book.is_draft(left, self.plans) and not self.archive.earlier(left):
            self.book.remove(left)
        self._contradicting, self.scenario_error = {}, None
        if name in self.plans:
            bring_to_front(self.project, plan_group(self.project, name))
            set_project_years(self.project, self.plans[name].plan.scenario.calendar)
        self._announce()

    def add_scenario(self, scenario: Scenario) -> None:
        """Keep a copied or loaded scenario under a free name, and bring it to the front."""
        taken = self.book.taken_names(scenario)
        if self.book.is_draft(self.book.current, self.plans) and scenario == self.scenario:
            taken.discard(scenario.name)
        name = free_name(scenario.name, taken)
        self.book.put(replace(scenario, name=name), named=True)
        self.choose_scenario(name)

    def rename_scenario(self, name: str) -> None:
        """Raises InputError if the name is empty or taken."""
        name = self.book.checked_name(name, instead_of=self.book.current)
        self._rename(self.book.current, name, by_user=True)
        self._announce()
        if self.plan is not None and self.plan_path is not None:
            with suppress(PlannerError):
                rename_plan(self.plan_path, self.plan)

    def delete_scenario(self) -> None:
        """Remove the scenario in front, and its layers. Its plans stay, as earlier ones."""
        name = self.book.current
        if self.plan_path is not None:
            self.plan_dropped.emit(self.plan_path)
        remove_plan(self.project, name)
        self.archive.change(self.archive.earlier(name), is_named=name in self.book.named)
        self.book.remove(name)
        if not self.scenarios:
            self.book = ScenarioBook()
        self.choose_scenario(next(reversed(self.scenarios)))

    def keep_plan(
        self,
        name: str,
        plan: Plan,
        path: Path,
        fingerprint: str,
        in_front: bool,
        layer_id: str = "",
    ) -> None:
        """Map the new plan of the scenario that has been called `name` until now."""
        last = self.plans.get(name)
        if last is not None and last.is_of_another_layer(layer_id):
            self._set_aside(last)
        note_origin(path, fingerprint, layer_id)
        record = PlanRecord.of(path, plan)
        record = replace(record, fingerprint=fingerprint, layer_id=layer_id, units_changed=False)
        self._map_plan(name, plan, record, in_front)
        self._announce()

    def go_back_to(self, path: Path) -> None:
        """Put an earlier plan back on the map, in front, and give its scenario its settings.

        A deleted scenario comes back with it. Raises PlannerError, and then all is as it was.
        """
        plan = read_plan(path)
        self.archive.check_files()
        record = self.archive.get(path) or PlanRecord.of(path, plan)
        name = new_name = record.scenario
        if not self.has_users_name(record):
            new_name = free_name(scenario_name(plan.scenario), self.scenarios.keys() - {name})
        plan = replace(plan, scenario=replace(plan.scenario, name=new_name))
        rename_plan(path, plan)
        self._map_plan(name, plan, record, in_front=True)
        self.book.put(plan.scenario)
        self._touched.update(vars(plan.scenario))
        self.refresh_plans()
        self.choose_scenario(new_name)

    def has_users_name(self, record: PlanRecord) -> bool:
        """Any other name tells the settings of the scenario's latest plan, and not of this one."""
        name = record.scenario
        return name in self.book.named if name in self.scenarios else record.is_named

    def look_for_plans(self) -> None:
        """Bring the list of earlier plans into line with the files beside the project."""
        self.archive.check_files()
        self.archive.take_in_strays()
        self.watch.check_soon()
        self.plans_changed.emit()

    def clear_plans(self, files: Iterable[Path]) -> dict[Path, str]:
        """Delete earlier plans. It returns those that it spares, each with the reason."""
        spared = clear_plans(self.project, self.archive, files)
        self._store()
        self.plans_changed.emit()
        return spared

    def plan_files(self) -> list[Path]:
        return [record.path for record in self.archive]

    def follow_copy(self, old: Path, new: Path) -> None:
        self.archive.follow_copy(old, new)

    def store_plans(self) -> None:
        """Note in the project where the plans' files now are."""
        self.refresh_plans()
        self._store()

    def move_plans(
        self,
        old_layer_id: str,
        new_layer_id: str,
        old_fingerprint: str = "",
        new_fingerprint: str = "",
    ) -> None:
        """Let every plan of one layer belong to another, such as its working copy.

        Those that were made from `old_fingerprint` then count as made from `new_fingerprint`.
        """
        self._shelf.move(old_layer_id, new_layer_id, old_fingerprint, new_fingerprint)
        self.watch.check_soon()
        self._announce()

    def refresh_plans(self, *_why: object) -> None:
        """Read the plans again from the layer panel."""
        if self._is_mapping:
            return
        before, self.plans = self.plans, self._shelf.plans(self.scenarios)
        for name in self.plans.keys() - self.scenarios.keys():
            self.book.put(self.plans[name].plan.scenario)
        front = self.kept_plan
        plan, path = (front.plan, front.path) if front else (None, None)
        if plan is not self.plan or path != self.plan_path:
            self.plan, self.plan_path = plan, path
            self.plan_changed.emit()
        if before != self.plans:
            self.plans_changed.emit()

    def _map_plan(self, name: str, plan: Plan, record: PlanRecord, in_front: bool) -> None:
        new_name, last, path = plan.scenario.name, self.plans.get(name), record.path
        rename_group(self.project, name, new_name)
        # Until it is mapped, the group has the new name and the old plan. Read in that state, as
        # on the removal of a layer, it would pass for a scenario with the old settings.
        self._is_mapping = True
        try:
            group = show_plan(self.project, path, plan, in_front)
        except Exception:
            rename_group(self.project, new_name, name)
            raise
        finally:
            self._is_mapping = False
        if last is not None:
            self.plan_dropped.emit(last.path)
        else:
            put_under_plans(self.project, record.layer_id)
        before = last.plan if last and not last.is_of_another_layer(record.layer_id) else None
        self._shelf.add(
            group, path, plan, record.fingerprint, before, record.layer_id, record.units_changed
        )
        self.archive.put(record)
        self.archive.rename(name, new_name)
        if name in self.scenarios:
            self.book.rename(name, new_name)
        else:
            self.book.put(plan.scenario, named=new_name != scenario_name(plan.scenario))
        self.watch.check_soon()

    def _touch_changes(self, scenario: Scenario) -> None:
        """What the user takes on with a scenario is their choice, which no suggestion undoes."""
        self._touched.update(scenario.differences(self.scenario))

    def _set_aside(self, kept: KeptPlan) -> None:
        """Keep another layer's plan as a scenario of its own, rather than replace it."""
        old, layer = kept.plan.scenario, self.project.mapLayer(kept.layer_id)
        whose = tr("earlier layer") if layer is None else layer.name()
        scenario = replace(old, name=free_name(f"{old.name}, {whose}", self.scenarios))
        self.book.put(scenario, named=True)
        rename_group(self.project, old.name, scenario.name)
        self.archive.rename(old.name, scenario.name, kept.layer_id)
        rename_plan(kept.path, replace(kept.plan, scenario=scenario))
        self.refresh_plans()

    def _rename(self, old: str, new: str, by_user: bool = False) -> None:
        self.book.rename(old, new, by_user)
        rename_group(self.project, old, new)
        self.archive.rename(old, new)

    def _announce(self) -> None:
        self.refresh_plans()
        self._store()
        self.scenario_changed.emit()

    def _fingerprint_task(self) -> FingerprintTask | None:
        if self.layer is None or not self.layer.isValid() or not (self.plans or self.archive):
            return None
        return FingerprintTask(
            self.layer, self.fields, self.selected_only, self.tables, self.answers
        )

    def _check_selection(self) -> None:
        if self.selected_only:
            self.watch.check_soon()

    def _compare_units(self, fingerprint: str) -> None:
        self._shelf.compare_with(fingerprint, self.layer_id)
        self.refresh_plans()

    def _note_edit(self, layer_id: str) -> None:
        """Only the planned layer is read again. Any edit of another one outdates its plans."""
        if layer_id != self.layer_id:
            self._shelf.note_edit_of(layer_id)
            self.refresh_plans()

    def _store_layer(self, *_document: object) -> None:
        """Merely opening the dialog, which picks a layer, does not change a project."""
        if has_stored(self.project):
            self._store()

    def _store(self) -> None:
        if self.store_error is None:
            stored = Stored(
                self.book, self._chosen_fields, tables=self._table_ids, answers=self._answers
            )
            stored.plans = list(self.archive)
            if self.layer is not None:
                stored.layer_id, stored.skip_invalid = self.layer.id(), self.skip_invalid
                stored.selection = self.layer.selectedFeatureIds() if self.selected_only else None
            write_stored(self.project, stored)

    def _restore(self, *_document: object) -> None:
        try:
            stored, self.store_error = read_stored(self.project), None
        except InputError as error:
            stored, self.store_error = Stored(), error
        self.book, self._chosen_fields = stored.book, stored.fields
        self._table_ids, self._answers = stored.tables, stored.answers
        self._shelf.archive = PlanArchive(self.project, stored.plans)
        self.archive.take_in_strays()
        self._contradicting, self._touched, self.scenario_error = {}, set(), None
        layer = self.project.mapLayer(stored.layer_id)
        if layer is not None:
            self.set_layer(layer)
            self.set_skip_invalid(stored.skip_invalid)
            if stored.selection is not None:
                layer.selectByIds(stored.selection)
                self.set_selected_only(True)
        self.refresh_plans()
        self.fields_changed.emit()
        self.scenario_changed.emit()
