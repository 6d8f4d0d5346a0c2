"""A Python child process whose output arrives line by line."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from qgis.PyQt.QtCore import QObject, QProcess, QProcessEnvironment, QTimer, pyqtSignal

from ...domain.system.crashes import crash_message
from .interpreters import Interpreter

_TAIL_BYTES = 8000
_REAP_MS = 2000


class PythonProcess(QObject):
    """Runs without blocking, and on Windows without a console window, which QProcess omits.

    `ended` comes once, never from within `start`, and not at all after `kill`. It carries the
    exit code, or None if the process crashed or could not start.
    """

    line_read = pyqtSignal(str)
    ended = pyqtSignal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._tail = b""
        self._over = False
        self.crash = ""  # what to tell the user, if it died in native code
        self._process = QProcess(self)
        self._process.readyReadStandardOutput.connect(self._read_lines)
        self._process.readyReadStandardError.connect(self._read_errors)
        self._process.errorOccurred.connect(self._on_error)
        self._process.finished.connect(self._on_finished)
        self._report_failed_start = QTimer(self)
        self._report_failed_start.setSingleShot(True)
        self._report_failed_start.timeout.connect(self._on_failed_start)

    @property
    def process_id(self) -> int:
        return int(self._process.processId())

    @property
    def details(self) -> str:
        """The program and the end of its standard error, for a bug report."""
        return f"{self._process.program()}\n{self._tail.decode('utf-8', 'replace')}".strip()

    def start(
        self,
        interpreter: Interpreter,
        arguments: Sequence[str],
        variables: Mapping[str, str] | None = None,
        folder: str = "",
    ) -> None:
        environment = QProcessEnvironment()
        for name, value in {**interpreter.environment(), **(variables or {})}.items():
            environment.insert(name, value)
        self._process.setProcessEnvironment(environment)
        self._process.setWorkingDirectory(folder)
        self._process.start(interpreter.path, list(arguments))

    def write_line(self, line: str) -> None:
        self._process.write(f"{line}\n".encode())

    def kill(self) -> None:
        """End the process, if it still runs, and free this object."""
        self._over = True
        if self._process.state() != QProcess.ProcessState.NotRunning:
            self._process.closeWriteChannel()
            self._process.kill()
            self._process.waitForFinished(_REAP_MS)
        self.deleteLater()

    def _read_lines(self) -> None:
        while not self._over and self._process.canReadLine():
            self.line_read.emit(bytes(self._process.readLine()).decode("utf-8", "replace").strip())

    def _read_errors(self) -> None:
        self._tail = (self._tail + bytes(self._process.readAllStandardError()))[-_TAIL_BYTES:]

    def _on_error(self, error: QProcess.ProcessError) -> None:
        if error == QProcess.ProcessError.FailedToStart:
            self._tail += self._process.errorString().encode()
            self._report_failed_start.start(0)

    def _on_failed_start(self) -> None:
        self._end(None)

    def _on_finished(self, code: int, status: QProcess.ExitStatus) -> None:
        self._read_lines()
        self._read_errors()
        crashed = status == QProcess.ExitStatus.CrashExit
        self._tail += f"\n{'crash' if crashed else 'exit'} code {code}".encode()
        self.crash = crash_message(code, crashed, self.details)
        self._end(None if crashed else code)

    def _end(self, code: int | None) -> None:
        if not self._over:
            self._over = True
            self.ended.emit(code)
