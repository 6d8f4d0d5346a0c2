"""What a test must do differently on Windows, and the reasons for which one is skipped."""

import ctypes
import signal
import subprocess
import sys

import pytest

IS_WINDOWS = sys.platform == "win32"
IS_WINE = IS_WINDOWS and hasattr(ctypes.CDLL("ntdll"), "wine_get_version")

# How a program lets others use a file that it has open, in CreateFile's numbers.
SHARED_WITH_NOBODY, SHARED_WITH_READERS, SHARED_WITH_WRITERS = 0, 1, 3
CTRL_C, CTRL_BREAK = 0, 1

_HOLDER = """
import _winapi, sys
reads_and_writes = _winapi.GENERIC_READ | _winapi.GENERIC_WRITE
_winapi.CreateFile(sys.argv[1], reads_and_writes, int(sys.argv[2]), 0, _winapi.OPEN_EXISTING, 0, 0)
print("ready", flush=True)
sys.stdin.read()
"""
# A key reaches every process of a console, so this one joins the console and lets keys pass.
_KEYBOARD = """
import ctypes, sys, time
windows = ctypes.windll.kernel32
windows.FreeConsole()
for _ in range(300):  # the command makes its console as it starts
    if windows.AttachConsole(int(sys.argv[1])):
        break
    time.sleep(0.1)
else:
    sys.exit("The command has no console.")
ignore = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_uint)(lambda key: 1)
windows.SetConsoleCtrlHandler(ignore, True)
print("ready", flush=True)
for key in sys.stdin:
    print(windows.GenerateConsoleCtrlEvent(int(key), 0), flush=True)
"""


def unix_only(subject):
    return pytest.mark.skipif(IS_WINDOWS, reason=f"only Unix has {subject}")


def windows_only(subject):
    return pytest.mark.skipif(not IS_WINDOWS, reason=f"only Windows has {subject}")


def lacking_in_wine(subject):
    return pytest.mark.skipif(IS_WINE, reason=f"Wine lacks {subject}")


def holder(path, sharing):
    """Start a Windows process that keeps a file open until its standard input closes."""
    return _started(_HOLDER, path, sharing)


class Terminal:
    """The terminal of a command that was started with `Terminal.OPTIONS`."""

    OPTIONS = (
        {"creationflags": subprocess.CREATE_NO_WINDOW}
        if IS_WINDOWS
        else {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    )

    def __init__(self, job):
        self._job, self._keyboard = job, None

    def attach(self):
        """Call it once the command runs, well before a key is pressed."""
        if IS_WINDOWS:
            self._keyboard = _started(_KEYBOARD, self._job.pid)

    def press(self, key=CTRL_C):
        if IS_WINDOWS:
            print(key, file=self._keyboard.stdin, flush=True)
            assert self._keyboard.stdout.readline() == "1\n"
        else:
            self._job.send_signal({CTRL_C: signal.SIGINT, CTRL_BREAK: signal.SIGHUP}[key])

    def leave(self):
        """Under Wine, the command's pipes stay open for as long as anyone is at its console."""
        if self._keyboard:
            with self._keyboard:
                self._keyboard.kill()
            self._keyboard = None


def _started(program, *arguments):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [sys.executable, "-ISc", program, *map(str, arguments)]
    process = subprocess.Popen(command, text=True, **pipes)
    assert process.stdout.readline() == "ready\n", process.stderr.read()
    return process
