"""The layer that is planned, and which of its fields gives what."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...domain.errors import InputError
from ...domain.fields.cell_fit import DATED_BY_HEADING, filled
from ...domain.fields.field_guess import Columns, Guess, guess_roles
from ...domain.fields.headers import UNITS
from ...domain.fields.roles import Role
from ...domain.fields.species_names import species_key
from ...domain.records.history import Work
from ...domain.stands.forest_summary import ForestSummary, SpeciesShare
from ...domain.text import tr
from ..layers.answers import LayerAnswers
from ..layers.fields import first_cells, open_roles, plain_value
from ..layers.history import save_history, saved_year, with_rows
from ..layers.record import guard_own_columns
from ..layers.snapshot import Snapshot

_MOST_SPECIES = 500


class ForestState(QObject):
    """The half of `PlanningState` that knows nothing of scenarios."""

    layer_changed = pyqtSignal()  # the layer, or which of its units count
    selection_changed = pyqtSignal()
    fields_changed = pyqtSignal()
    fields_chosen = pyqtSignal()  # by the user
    forest_read = pyqtSignal()  # the engine has told what species the layer has

    def __init__(self, project: QgsProject, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = project
        self.layer: QgsVectorLayer | None = None
        self.selected_only = False
        self.skip_invalid = False
        self._table_ids: dict[str, dict[str, str]] = {}  # by the planned layer's id, then by kind
        self._chosen_fields: dict[str, dict[Role, str | None]] = {}
        self._answers: dict[str, LayerAnswers] = {}
        self._history_links: dict[str, list[Any]] = {}  # by layer id
        self._first_cells: Columns | None = None
        self._guessed: tuple[object, Guess] = (None, Guess())
        self._read: tuple[object, ForestSummary | None] = (None, None)
        self._fields_settled = QTimer(self, singleShot=True, interval=0)
        self._fields_settled.timeout.connect(self.announce_fields)
        project.layersWillBeRemoved.connect(self._forget_layers)

    def shutdown(self) -> None:
        self.project.layersWillBeRemoved.disconnect(self._forget_layers)
        self._fields_settled.stop()
        self._forget_layers(list(self._history_links))

    def set_layer(self, layer: QgsVectorLayer | None) -> None:
        if layer is self.layer:
            return
        if self.layer is not None:
            self.layer.updatedFields.disconnect(self._note_new_fields)
            self.layer.selectionChanged.disconnect(self._announce_selection)
        self.layer, self._first_cells = layer, None
        self.selected_only = self.skip_invalid = False
        if layer is not None:
            guard_own_columns(layer)
            layer.updatedFields.connect(self._note_new_fields)
            layer.selectionChanged.connect(self._announce_selection)
        if layer is not None and layer.id() not in self._history_links:
            # Its edits may be saved while another layer is planned.
            self._history_links[layer.id()] = [
                layer.afterCommitChanges.connect(self._save_history),
                layer.afterRollBack.connect(self._discard_history),
            ]
        self.layer_changed.emit()
        self.fields_changed.emit()

    @property
    def layer_id(self) -> str:
        return "" if self.layer is None else str(self.layer.id())

    def set_selected_only(self, selected_only: bool) -> None:
        if selected_only != self.selected_only:
            self.selected_only = selected_only
            self.layer_changed.emit()

    def set_skip_invalid(self, skip_invalid: bool) -> None:
        if skip_invalid != self.skip_invalid:
            self.skip_invalid = skip_invalid
            self.layer_changed.emit()

    def snapshot_for(self, survey_year: int | None) -> Snapshot:
        """Raises InputError if there is nothing to read."""
        if self.layer is None:
            raise InputError(tr("Pick a layer of units, or open the sample forest."))
        before, self._first_cells = self.fields, None  # an edit may have changed the guess
        if self.fields != before:
            self.fields_changed.emit()
        return Snapshot(
            *(self.layer, self.fields, self.selected_only, self.skip_invalid, self.tables),
            replace(self.answers, survey_year=survey_year),
            open_roles(self.guess, self._chosen()),
        )

    @property
    def guess(self) -> Guess:
        if self.layer is None:
            return Guess()
        if self._first_cells is None or list(self._first_cells) != self.layer.fields().names():
            self._first_cells, self._guessed = first_cells(self.layer), (None, Guess())
        chosen = self._chosen()
        if self._guessed[0] != chosen:
            self._guessed = (chosen, guess_roles(self._first_cells, chosen))
        return self._guessed[1]

    @property
    def fields(self) -> dict[Role, str | None]:
        """Each role's field or None: the user's choice for this layer, or else a guess."""
        return {**dict.fromkeys(Role), **self.guess.fields}

    @property
    def heading_year(self) -> int | None:
        """The year of the figures, where a field's name states it."""
        named = ((role, self.fields[role]) for role in (*DATED_BY_HEADING, Role.AGE))
        return next((y for role, n in named if n and (y := UNITS.read(role, n).year)), None)

    @property
    def answers(self) -> LayerAnswers:
        return self._answers.get(self.layer_id, LayerAnswers())

    def set_species(self, models: Mapping[str, str]) -> None:
        """Say what values grow as. An empty text takes an answer back."""
        keys = set(map(species_key, models))
        kept = {v: m for v, m in self.answers.species.items() if species_key(v) not in keys}
        self._change_answers(species={**kept, **{v: m for v, m in models.items() if m}})

    def set_survey_year(self, year: int) -> None:
        self._change_answers(survey_year=year, is_typed=True)

    def set_history(self, history: Sequence[Work]) -> None:
        """Take the whole history, whose last year has just been closed by an unsaved edit.

        Rows of that year stay only if they are saved, as those of units that a filter hides are.
        """
        if self.layer is None:
            return
        year, answers = max((each.year for each in history), default=0), self.answers
        closed = [each for each in history if each.year == year]
        undone = {each for each in answers.unsaved_history if each.year >= year}
        reached = max(year, saved_year(self.layer))
        earlier = (
            [each for each in rows if each.year < reached and each not in undone]
            for rows in (answers.history, answers.unsaved_history)
        )
        kept, unsaved = (tuple(with_rows(rows, closed)) for rows in earlier)
        self._change_answers(history=tuple(with_rows(history, kept)), unsaved_history=unsaved)

    def _save_history(self) -> None:
        layer = self.sender()
        answers = self._answers.get(layer.id(), LayerAnswers())
        left = tuple(save_history(layer, answers.history, answers.unsaved_history))
        if layer.id() in self._answers:
            self._answers[layer.id()] = replace(answers, history=left, unsaved_history=())

    def _discard_history(self) -> None:
        layer = self.sender()
        if answers := self._answers.get(layer.id()):
            unsaved = set(answers.unsaved_history)
            left = tuple(each for each in answers.history if each not in unsaved)
            self._answers[layer.id()] = replace(answers, history=left, unsaved_history=())

    def take_over(self, layer_id: str, fields: Mapping[Role, str | None]) -> None:
        """Give a working copy all that was said of the planned layer. Its file has the history."""
        self._chosen_fields[layer_id] = {**self._chosen(), **fields}
        self._table_ids[layer_id] = dict(self._table_ids.get(self.layer_id, {}))
        self._answers[layer_id] = replace(self.answers, history=(), unsaved_history=())

    def note_forest(self, forest: ForestSummary | None) -> None:
        """Keep what the engine read, for the hectares of the species."""
        if forest is not None:
            self._read = ((self.layer_id, self.fields[Role.SPECIES]), forest)
            self.forest_read.emit()

    def species(self) -> list[SpeciesShare]:
        """Each value of the species field: as the engine last read them, then any others."""
        field, (read_from, forest) = self.fields[Role.SPECIES], self._read
        if self.layer is None or not field:
            return []
        read = forest.species if forest and read_from == (self.layer_id, field) else ()
        cells = self.layer.uniqueValues(self.layer.fields().indexOf(field), _MOST_SPECIES)
        values = sorted(v for v in filled([*map(plain_value, cells)]) if "\ufffd" not in v)
        found: dict[str, SpeciesShare] = {}
        for share in (*read, *(SpeciesShare(value, None, 0, 0) for value in values)):
            first = found.setdefault(species_key(share.value), share)
            if first is not share:
                found[species_key(share.value)] = replace(
                    first, area_ha=first.area_ha + share.area_ha
                )
        return list(found.values())

    def set_field(self, role: Role, name: str | None) -> None:
        if self.layer is not None:
            self._chosen_fields.setdefault(self.layer.id(), {})[role] = name
            self.fields_changed.emit()
            self.fields_chosen.emit()

    @property
    def tables(self) -> dict[str, QgsVectorLayer]:
        """The tables of yields, prescriptions and neighbours that are chosen for the layer."""
        ids = self._table_ids.get(self.layer_id, {})
        layers = {kind: self.project.mapLayer(layer_id) for kind, layer_id in ids.items()}
        return {kind: layer for kind, layer in layers.items() if layer is not None}

    def set_table(self, kind: str, table: QgsVectorLayer | None) -> None:
        if self.layer is not None:
            table_id = "" if table is None else table.id()
            self._table_ids.setdefault(self.layer.id(), {})[kind] = table_id
            self.fields_changed.emit()
            self.fields_chosen.emit()

    def guess_fields_again(self) -> None:
        if self.layer is not None:
            self._chosen_fields.pop(self.layer.id(), None)
            self.fields_changed.emit()
            self.fields_chosen.emit()

    def _change_answers(self, **values: Any) -> None:
        if self.layer is not None:
            self._answers[self.layer_id] = replace(self.answers, **values)
            self.fields_changed.emit()
            self.fields_chosen.emit()

    def _chosen(self) -> dict[Role, str | None]:
        names = [] if self.layer is None else self.layer.fields().names()
        chosen = self._chosen_fields.get(self.layer_id, {})
        return {role: name for role, name in chosen.items() if name is None or name in names}

    def _note_new_fields(self) -> None:
        """QGIS reports them in the middle of a save or an undo, when the layer must not be read."""
        self._fields_settled.start()

    def announce_fields(self) -> None:
        self._fields_settled.stop()
        self._first_cells = None
        if self.layer is not None:
            guard_own_columns(self.layer)
        self.fields_changed.emit()

    def _announce_selection(self) -> None:
        self.selection_changed.emit()

    def _forget_layers(self, layer_ids: list[str]) -> None:
        for link in (each for key in layer_ids for each in self._history_links.pop(key, ())):
            QObject.disconnect(link)
        if self.layer is not None and self.layer.id() in layer_ids:
            self.set_layer(None)
