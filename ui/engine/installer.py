"""Sets the engine up: finds a Python, installs the packages, and proves that they work."""

from __future__ import annotations

import secrets
from collections import deque
from collections.abc import Iterable, Sequence
from pathlib import Path
from threading import Thread
from typing import Callable

from qgis.PyQt.QtCore import QLockFile, QObject, QTimer, pyqtSignal

from ...domain.errors import CrashError, PlannerError
from ...domain.protocol.requests import SelfTest
from ...domain.system.file_access import remove
from ...domain.text import tr
from . import pip_command
from .client import EngineClient
from .installation import Installation, read_record, write_record
from .interpreters import Interpreter
from .process import PythonProcess
from .proxy import has_proxy
from .relay import Relay

_PROBE_PATIENCE_MS = 30_000
_SELFTEST_PATIENCE_MS = 300_000


class Installer(QObject):
    """One attempt, which tries each Python in turn. An earlier set-up stays until this one works.

    Unless it is cancelled, it ends with `succeeded` or with `failed`, which carries a PlannerError.
    """

    progressed = pyqtSignal(str)
    succeeded = pyqtSignal()
    failed = pyqtSignal(object)

    def __init__(
        self,
        folder: Path,
        interpreters: Sequence[Interpreter],
        wheels: Path | None = None,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self._folder = folder
        self._untried = deque(interpreters)
        self._wheels = wheels
        self._lock = QLockFile(str(folder / "setup.lock"))
        self._lock.setStaleLockTime(0)
        self._scratch: list[Path] = []
        self._setbacks: list[PlannerError] = []
        self._process: PythonProcess | None = None
        self._relay: Relay | None = None
        self._trial: EngineClient | None = None
        self._last_line = ""
        self._may_try_again = True  # once, after a virus scanner got in pip's way
        self._patience = QTimer(self)
        self._patience.setSingleShot(True)
        self._patience.timeout.connect(self._on_no_answer)

    def start(self) -> None:
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            self._fail(self._unwritable(str(error)))
            return
        if self._lock.tryLock(0):
            self._clear_leftovers()
            self._probe_next()
        elif self._lock.error() == QLockFile.LockError.LockFailedError:
            message = tr("Another QGIS window is setting up the engine. Wait for it to finish.")
            self._fail(PlannerError(message))
        else:
            self._fail(self._unwritable(""))

    def cancel(self) -> None:
        """Stop at once, and remove what this attempt has written."""
        self._end_step()
        self._lock.unlock()

    def _leftovers(self) -> list[Path]:
        in_use = read_record(self._folder)
        every = [*self._folder.glob("lib-*"), *self._folder.glob("tmp-*")]
        return [path for path in every if in_use is None or path != in_use.packages]

    def _clear_leftovers(self) -> None:
        """Those of an interrupted set-up may be what fills the disk."""
        Thread(target=_remove, args=[self._leftovers()], daemon=True).start()

    def _probe_next(self) -> None:
        if not self._untried:
            self._fail(self._main_setback())
            return
        self._interpreter = self._untried.popleft()
        self.progressed.emit(tr("Looking for a Python to run the engine…"))
        self._patience.start(_PROBE_PATIENCE_MS)
        self._run(["-c", pip_command.PROBE], {}, self._on_probed)

    def _on_probed(self, _code: int | None, details: str) -> None:
        self._patience.stop()
        try:
            self._install(pip_command.pip_launcher(self._last_line, self._wheels))
        except pip_command.UnfitPythonError as error:
            self._pass_over(str(error), f"{details}\n{self._last_line}")
        except OSError as error:
            self._fail(self._unwritable(str(error)))

    def _install(self, pip: list[str]) -> None:
        name = secrets.token_hex(3)
        self._pip = pip
        self._packages, self._downloads = self._folder / f"lib-{name}", self._folder / f"tmp-{name}"
        self._scratch = [self._packages, self._downloads]
        self._downloads.mkdir()
        self._relay = Relay(self) if not self._wheels and has_proxy() else None
        self.progressed.emit(tr("Fetching the engine's packages…"))
        arguments = pip_command.install_arguments(self._packages, self._wheels)
        self._run_pip(arguments, self._on_installed)

    def _run_pip(self, arguments: list[str], then: Callable[[int | None, str], None]) -> None:
        proxy = self._relay.variables() if self._relay else {}
        variables = {**proxy, **pip_command.install_variables(self._downloads)}
        self._run([*self._pip, *arguments], variables, then)

    def _on_installed(self, code: int | None, details: str) -> None:
        if code == 0:
            self._run_selftest()
        elif pip_command.was_held(details) and self._may_try_again:
            self._may_try_again = False
            self._untried.appendleft(self._interpreter)
            self._end_step()
            self._probe_next()
        elif obstacle := self._obstacle(details):
            of_proxy = self._relay.details if self._relay else ""
            self._fail(PlannerError(obstacle, details=f"{details}\n{of_proxy}".strip()))
        elif self._wheels:
            self._pass_over(pip_command.failed_install_message(self._wheels), details)
        else:
            arguments = pip_command.index_check_arguments(self._downloads)
            self._run_pip(arguments, lambda code, _: self._on_index_checked(code == 0, details))

    def _obstacle(self, details: str) -> str | None:
        """The relay knows more of a failed connection than pip does."""
        of_pip = pip_command.obstacle(details)
        if self._relay and of_pip in (None, pip_command.offline_message()):
            return self._relay.obstacle() or of_pip
        return of_pip

    def _on_index_checked(self, is_reached: bool, details: str) -> None:
        """Another Python is tried in either case, since this one's pip may be broken."""
        unfit, offline = pip_command.failed_install_message(None), pip_command.offline_message()
        self._pass_over(unfit if is_reached else offline, details)

    def _run_selftest(self) -> None:
        self.progressed.emit(tr("Testing the engine on a small forest…"))
        self._patience.start(_SELFTEST_PATIENCE_MS)
        installation = Installation(self._interpreter, self._packages)
        self._trial = EngineClient(self, folder=self._folder, installation=installation)
        job = self._trial.request(*SelfTest().message())
        job.finished.connect(self._on_selftest_passed)
        job.failed.connect(self._on_selftest_failed)

    def _on_selftest_passed(self) -> None:
        try:
            write_record(self._interpreter, self._packages)
        except PlannerError as error:
            self._fail(self._unwritable(error.details))
            return
        self._scratch = self._leftovers()
        self.cancel()
        self.succeeded.emit()

    def _on_selftest_failed(self, error: PlannerError) -> None:
        if self._trial:
            message = error.message if isinstance(error, CrashError) else _does_not_run_message()
            self._pass_over(message, f"{error}\n{error.details}")

    def _on_no_answer(self) -> None:
        message = _does_not_run_message() if self._trial else pip_command.no_python_message()
        self._pass_over(message, f"{self._interpreter.path}\nno answer")

    def _run(
        self,
        arguments: list[str],
        variables: dict[str, str],
        then: Callable[[int | None, str], None],
    ) -> None:
        self._end_process()
        self._last_line = ""
        process = self._process = PythonProcess(self)
        process.line_read.connect(self._on_line)
        process.ended.connect(lambda code: then(code, process.details))
        process.start(self._interpreter, arguments, variables, str(self._folder))

    def _on_line(self, line: str) -> None:
        self._last_line = line
        if message := pip_command.progress_message(line):
            self.progressed.emit(message)

    def _pass_over(self, message: str, details: str) -> None:
        self._setbacks.append(PlannerError(message, details=details))
        self._end_step()
        self._probe_next()

    def _main_setback(self) -> PlannerError:
        """Report the first Python that was fit to try, with the details of all."""
        unfit = pip_command.no_python_message()
        message = next((error.message for error in self._setbacks if error.message != unfit), unfit)
        return PlannerError(message, details="\n\n".join(e.details for e in self._setbacks))

    def _unwritable(self, details: str) -> PlannerError:
        message = tr(
            "The folder {folder} cannot be written to. Check that the disk is not full and that "
            "you may change that folder, then try again.",
            folder=self._folder,
        )
        return PlannerError(message, details=details)

    def _fail(self, error: PlannerError) -> None:
        self.cancel()
        self.failed.emit(error)

    def _end_step(self) -> None:
        self._patience.stop()
        self._end_process()
        relay, self._relay = self._relay, None
        if relay:
            relay.close()
        trial, self._trial = self._trial, None
        if trial:
            trial.shutdown()
        scratch, self._scratch = self._scratch, []
        Thread(target=_remove, args=[scratch], daemon=True).start()

    def _end_process(self) -> None:
        process, self._process = self._process, None
        if process:
            process.kill()


def _does_not_run_message() -> str:
    what = tr("The engine was installed, but it does not run with the Python on this computer.")
    return f"{what} {pip_command.python_advice()}"


def _remove(folders: Iterable[Path]) -> None:
    for folder in folders:
        remove(folder)
