"""Tell why the engine's process died, and what is likely to cure that on this system."""

from __future__ import annotations

import re
import sys

from ..text import tr
from . import pythons

_FAULT_SIGNALS = {6, 7, 8, 10, 11}
_BAD_INSTRUCTION_SIGNAL = 4
# On Windows, a process that crashes exits with the status code of its exception.
_EXCEPTIONS = range(0x80000000, 0xD0000000)
_ABORTS = {3, 0x40000015, 0xE06D7363}  # the last is a C++ exception that nothing caught
_NO_CRASH = {0xC000013A, 0xC0000017, 0xC000012D}  # Ctrl+C, and two for lack of memory
_BAD_INSTRUCTION = 0xC000001D
_NO_LIBRARY = {0xC0000135, 0xC0000139, 0xC0000142, 0xC000007B}
_NO_MEMORY = ("bad_alloc", "bad allocation", "MemoryError")
# What faulthandler and ctypes say. faulthandler's “Windows fatal exception” proves nothing, since
# it also says that of exceptions which a library goes on to handle.
_SAID_OF_A_FAULT = re.compile(
    "Fatal Python error: (Segmentation fault|Aborted|Bus error|Floating.point exception)"
    "|OSError: exception: "
)
_SAID_OF_A_BAD_INSTRUCTION = "Fatal Python error: Illegal instruction"
_NOT_LOADED = ("DLL load failed", "WinError 126", "WinError 127", "WinError 1114", "WinError 193")
_REFUSED = ("different Team IDs", "code signature", "library load disallowed")


def crash_message(code: int, by_signal: bool, last_words: str, system: str = sys.platform) -> str:
    """Say why the engine's process crashed, and what may cure it.

    The text is empty if it was no native crash, as when it was killed or ran out of memory. `code`
    is the exit code or, if it died `by_signal`, the signal's number.
    """
    status = code & 0xFFFFFFFF if system == "win32" else 0
    signal = code if by_signal and system != "win32" else 0
    if status in _NO_CRASH or any(sign in last_words for sign in _NO_MEMORY):
        return ""
    is_bad_instruction = status == _BAD_INSTRUCTION or signal == _BAD_INSTRUCTION_SIGNAL
    if is_bad_instruction or _SAID_OF_A_BAD_INSTRUCTION in last_words:
        return tr(
            "The planning engine crashed, because this processor lacks an instruction that one of "
            "its libraries needs. Use a newer computer."
        )
    is_unloaded = status in _NO_LIBRARY or any(
        each in last_words for each in _NOT_LOADED + _REFUSED
    )
    is_fault = status in _EXCEPTIONS or status in _ABORTS or signal in _FAULT_SIGNALS
    if not (is_fault or is_unloaded or _SAID_OF_A_FAULT.search(last_words)):
        return ""
    what = tr("The planning engine crashed inside one of its libraries.")
    if is_unloaded:
        what = tr("The planning engine could not load one of its libraries.")
    return f"{what} {_cure(system)}"


def _cure(system: str) -> str:
    if system == "win32":
        return tr(
            "The usual cause is an old Microsoft Visual C++ runtime. Install the latest “Visual "
            "C++ Redistributable (x64)” from Microsoft, and set up the engine again. If that does "
            "not help, install a 64-bit Python from {oldest} to {newest} from python.org, and "
            "choose it under Other ways to set up.",
            **pythons.versions(),
        )
    if system == "darwin":
        return tr(
            "QGIS's own Python on macOS refuses downloaded libraries. Install a Python from "
            "{oldest} to {newest} from python.org, and set up the engine again.",
            **pythons.versions(),
        )
    return tr("Set up the engine again. If it happens again, please report it, with the details.")
