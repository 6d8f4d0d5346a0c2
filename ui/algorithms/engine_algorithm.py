"""What the algorithms share: the units as input, a worker of their own, and styled results."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFeatureSource,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEventLoop

from ...domain.errors import PlannerError
from ...domain.fields.field_guess import guess_roles
from ...domain.fields.overwriting import guard_inputs
from ...domain.fields.source import Source
from ...domain.figures import Rows
from ...domain.finding_groups import finding_lines
from ...domain.findings import Finding
from ...domain.protocol.progress import Progress
from ...domain.protocol.requests import with_source
from ...domain.protocol.waiting import LogPace
from ...domain.system.file_access import temporary_failure
from ...domain.text import tr
from ..compat import no_geometry_check, table_source
from ..engine.client import EngineClient
from ..layers.fields import first_cells, open_roles
from ..layers.side_table import table_labels
from ..layers.snapshot import Snapshot
from ..map.open_files import guard_layers
from ..map.stored_styles import store_styles
from ..planning.wording import as_expected, progress_text
from .loading import load_on_completion
from .parameters import INPUT, Values, field_parameters, scenario_parameters

Json = dict[str, Any]


class EngineAlgorithm(QgsProcessingAlgorithm):
    """A subclass gives its own parameters and outputs, and `work`."""

    uses_scenario = True

    def own_parameters(self) -> Iterator[QgsProcessingParameterDefinition]:
        raise NotImplementedError

    def work(self, run: Run) -> Json:
        raise NotImplementedError

    def createInstance(self) -> EngineAlgorithm:
        return type(self)()

    def initAlgorithm(self, _configuration: Json | None = None) -> None:
        units = QgsProcessingParameterFeatureSource(INPUT, tr("Layer of units"), [table_source()])
        load = QgsProcessingParameterBoolean("LOAD", tr("Add the results to the map"), True)
        for each in (
            units,
            *self.own_parameters(),
            *(scenario_parameters() if self.uses_scenario else ()),
            *field_parameters(),
            *(
                QgsProcessingParameterFeatureSource(
                    kind.upper(), label, [table_source()], None, True
                )
                for kind, label in table_labels().items()
            ),
            QgsProcessingParameterBoolean("SKIP_INVALID", tr("Leave out units with errors"), False),
            load,
        ):
            self.addParameter(each)

    def processAlgorithm(
        self, parameters: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Json:
        run = Run(Values(self, parameters, context), feedback)
        try:
            return self.work(run)
        except PlannerError as error:
            raise QgsProcessingException(str(error)) from None
        finally:
            run.client.shutdown()
            sip.delete(run.client)  # in its own thread, rather than whenever Python collects it


class Run:
    """One run of an algorithm, in whichever thread Processing gives it."""

    def __init__(self, values: Values, feedback: QgsProcessingFeedback) -> None:
        self.values, self.feedback = values, feedback
        self.client = EngineClient()
        self._asked: tuple[Json, Source] | None = None
        self._pace = LogPace()

    def ask_about_units(self, command: str, arguments: Json) -> Json:
        units = self.values.get("Source", INPUT)
        if units is None:
            raise PlannerError(tr("The layer of units cannot be opened. Pick another."))
        if not self.client.is_installed:
            raise PlannerError(
                tr("Set up the engine first, from QGIS's menu Plugins ▸ Harvest Planner.")
            )
        self.client.start()
        units.setInvalidGeometryCheck(no_geometry_check())  # the engine repairs and reports them
        chosen = self.values.chosen_fields()
        guess = guess_roles(first_cells(units), chosen)
        tables = {kind: self.values.get("Source", kind.upper()) for kind in table_labels()}
        given = {kind: table for kind, table in tables.items() if table is not None}
        said = (given, self.values.answers(), open_roles(guess, chosen))
        skips, origin = self.values.get("Bool", "SKIP_INVALID"), self.values.layer(INPUT)
        snapshot = Snapshot(units, guess.fields, False, skips, *said, origin=origin)
        try:
            snapshot.write(self.feedback.isCanceled)
            self._asked = (arguments, snapshot.source)
            return self.ask(command, with_source(arguments, snapshot.source))
        except OSError as error:
            raise temporary_failure(error) from error
        finally:
            snapshot.discard()

    def ask(self, command: str, arguments: Json) -> Json:
        """Wait for the engine's answer. Cancel ends a search as Stop does."""
        if self.feedback.isCanceled():
            raise PlannerError(tr("Stopped."))
        answers: list[Any] = []
        loop, job = QEventLoop(), self.client.request(command, arguments)
        for signal in (job.finished, job.failed):
            signal.connect(answers.append)
            signal.connect(loop.quit)
        job.progressed.connect(self._show_progress)
        self.feedback.canceled.connect(job.stop)
        loop.exec()
        if isinstance(answers[0], PlannerError):
            raise answers[0]
        return dict(answers[0])

    def out_file(self, key: str, *other_inputs: str) -> Path:
        """Return an output's path, once it has passed `guard`, which covers any `other_inputs`."""
        path = Path(self.values.get("FileOutput", key)).absolute()
        self.guard([path])
        return path

    def guard(self, outputs: Sequence[Path]) -> None:
        """Refuse to replace an input or a layer. The engine cannot, since it reads only copies."""
        inputs = self.values.input_files()
        for units in inputs.pop(INPUT, ()):
            guard_inputs(outputs, source=Source(str(units)))
        guard_inputs(outputs, chain.from_iterable(inputs.values()))
        guard_layers(self.values.context.project() or QgsProject.instance(), outputs)

    def warn(self, findings: Iterable[Finding]) -> None:
        for line in finding_lines(findings):
            self.feedback.pushWarning(line)

    def tell_table(self, table: Rows) -> None:
        heading, *rows = table
        for row in rows:
            self.feedback.pushInfo("; ".join(f"{name}: {cell}" for name, cell in zip(heading, row)))

    def deliver(self, layer: QgsVectorLayer, key: str, load: bool = True) -> str:
        """Store the layer's style in its file, and have the layer loaded with it."""
        store_styles([layer])
        context = self.values.context
        if load and self.values.get("Bool", "LOAD"):
            load_on_completion(context, layer, key)
        return str(layer.source())

    def _show_progress(self, progress: Progress) -> None:
        told = as_expected(progress, *self._asked) if self._asked else progress
        if self._pace.is_due(progress):
            self.feedback.setProgressText(progress_text(told))
