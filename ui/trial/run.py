"""Runs the test's steps without holding QGIS, and keeps what came of each."""

from __future__ import annotations

import sys
import time
import traceback
from contextlib import ExitStack, suppress
from typing import Any, NamedTuple

from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...domain.errors import PlannerError
from ...domain.system.file_access import scratch_folder
from ...domain.text import tr
from ..engine.client import EngineClient
from ..engine.diagnostics import diagnostics
from .steps import Step, Steps

_PATIENCE_MS = 180_000  # for one step
_FOLDER = "ação 1"  # many users' own folders have accents and spaces
_NEEDS = {"map": "solve", "print": "solve", "workbook": "solve", "save": "solve", "reopen": "save"}


class Result(NamedTuple):
    """`passed` is None for a step that was not run, because one that it needs had failed."""

    passed: bool | None
    text: str = ""
    seconds: float = 0
    details: str = ""


class Trial(QObject):
    """It has a worker of its own, so a solve of the user's goes on. Run it once.

    Raises InputError if it can have no folder.
    """

    changed = pyqtSignal()
    ended = pyqtSignal()

    def __init__(self, like: EngineClient, parent: QObject) -> None:
        super().__init__(parent)
        self._cleanup = ExitStack()
        folder = self._cleanup.enter_context(scratch_folder()) / _FOLDER
        folder.mkdir()
        self._client = EngineClient(self, folder=like.folder, installation=like.installation)
        steps = Steps(self._client, folder, self)
        self._cleanup.callback(self._client.shutdown)
        self._cleanup.callback(steps.shutdown)
        self._steps = steps.in_order()
        self.titles = {name: title for name, (title, _) in self._steps.items()}
        self.results: dict[str, Result] = {}
        self.running: str | None = None
        self._step: Step | None = None
        self._links: list[Any] = []
        self._news: object = None
        self._started = 0.0
        self._next_turn = QTimer(self, singleShot=True, interval=0)
        self._next_turn.timeout.connect(self._advance)
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._patience.timeout.connect(self._give_up)

    @property
    def is_over(self) -> bool:
        return len(self.results) == len(self._steps)

    def start(self) -> None:
        # A fault in one of our slots would otherwise only open QGIS's error window.
        self._cleanup.callback(setattr, sys, "excepthook", sys.excepthook)
        sys.excepthook = self._catch
        self._next_turn.start()

    def stop(self) -> None:
        self._let_go()
        self._next_turn.stop()
        self.running = self._step = None
        self._cleanup.close()

    def report(self) -> str:
        """In English but for the messages, as the diagnostics are."""
        words = {True: "ok", False: "FAILED", None: "not run"}
        lines = [
            f"{name}: {words[each.passed]} ({each.seconds:.1f} s) {each.text}".rstrip()
            for name, each in self.results.items()
        ]
        faults = [
            f"\n[{name}]\n{each.details}" for name, each in self.results.items() if each.details
        ]
        return diagnostics(self._client, "\n".join([*lines, *faults]))

    def _advance(self) -> None:
        news, self._news = self._news, None
        try:
            if isinstance(news, BaseException):
                raise news
            self._step = self._step or self._begin()
            if self._step is not None:
                wait = self._step.send(news)
                self._links = [signal.connect(self._hear) for signal in wait.signals]
                self._patience.start()
                wait.start()
        except StopIteration as end:
            self._finish(True, end.value)
        except PlannerError as error:
            self._finish(False, error.message, f"{error}\n{error.details}".strip())
        except Exception:  # noqa: BLE001 - finding such faults is what the test is for
            text = tr("Harvest Planner met a fault of its own here.")
            self._finish(False, text, traceback.format_exc())

    def _begin(self) -> Step | None:
        for name, (_, step) in self._steps.items():
            if name in self.results:
                continue
            if name in _NEEDS and not self.results[_NEEDS[name]].passed:
                self.results[name] = Result(None)
                continue
            self.running, self._started = name, time.monotonic()
            self.changed.emit()
            return step()
        self.stop()
        self.changed.emit()
        self.ended.emit()
        return None

    def _finish(self, passed: bool, text: str, details: str = "") -> None:
        self._let_go()
        if self.running is not None:
            seconds = time.monotonic() - self._started
            self.results[self.running] = Result(passed, text, seconds, details)
            self._step = self._news = None
            self._next_turn.start()

    def _hear(self, news: object = None) -> None:
        self._let_go()
        self._news = news
        self._next_turn.start()

    def _give_up(self) -> None:
        self._hear(PlannerError(tr("It gave no answer in three minutes.")))

    def _catch(self, _kind: object, error: BaseException, _trace: object) -> None:
        self._hear(error)

    def _let_go(self) -> None:
        self._patience.stop()
        for link in self._links:
            with suppress(RuntimeError, TypeError):
                QObject.disconnect(link)
        self._links = []
