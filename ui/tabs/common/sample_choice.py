"""Keep the sample's choice to leave salvage out of the ending age from passing to other forests."""

from __future__ import annotations

from dataclasses import replace

from qgis.PyQt.QtCore import QObject

from ...map.plan_layers import is_plan_layer
from ...map.sample import sample_scenario
from ...planning.project_store import ENTRY
from ...planning.state import PlanningState

_LAYER = (ENTRY[0], "salvage_left_out_for")  # the sample's id, until the user chooses
_IS_AWAY = (ENTRY[0], "salvage_put_back")


def note_own_choice(state: PlanningState) -> None:
    """Note that the user has chosen whether salvage counts.

    What the user ticks holds for every layer.
    """
    if state.project.readEntry(*_LAYER)[0]:
        state.project.removeEntry(*_LAYER)


class SampleChoice(QObject):
    """The sample's choice to leave salvage out of the ending age.

    It is noted in the project, since the user's forest may be opened on another day.
    """

    def __init__(self, state: PlanningState, parent: QObject) -> None:
        super().__init__(parent)
        self._state = state
        state.layer_changed.connect(self._follow_layer)

    def suggest(self) -> None:
        """Suggest the sample's scenario. Call it once the sample is the planned layer."""
        state = self._state
        counted = state.scenario.ending_age_counts_salvage
        state.suggest_scenario(sample_scenario())
        if counted and not state.scenario.ending_age_counts_salvage:
            state.project.writeEntry(*_LAYER, state.layer_id)
            state.project.writeEntryBool(*_IS_AWAY, False)

    def _follow_layer(self) -> None:
        state = self._state
        sample = state.project.readEntry(*_LAYER)[0]
        if not sample or state.layer is None or is_plan_layer(state.layer):
            return
        is_away = state.layer_id != sample
        if is_away == state.project.readBoolEntry(*_IS_AWAY)[0]:
            return
        names = self._inheriting(sample) if is_away else self._solved_without(sample)
        if names:  # there are none while a project is still being read
            state.project.writeEntryBool(*_IS_AWAY, is_away)
            for name in names:
                state.book.put(replace(state.scenarios[name], ending_age_counts_salvage=is_away))
            state.change_settings()

    def _inheriting(self, sample: str) -> list[str]:
        plans = self._state.plans
        return [
            name
            for name, scenario in self._state.scenarios.items()
            if not scenario.ending_age_counts_salvage
            and (name not in plans or plans[name].layer_id == sample)
        ]

    def _solved_without(self, sample: str) -> list[str]:
        """Back on the sample, its plans are up to date again."""
        return [
            name
            for name, kept in self._state.plans.items()
            if kept.layer_id == sample and not kept.plan.scenario.ending_age_counts_salvage
        ]
