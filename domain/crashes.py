"""Tell why the engine's process died, and what is likely to cure that on this system."""

from __future__ import annotations

import sys

from .text import tr

# Windows' status codes, and the signals of other systems.
_FAULTS = {
    "win32": {0xC0000005, 0xC0000409, 0xC0000374, 0xC00000FD, 0x40000015, 3},
    "": {6, 7, 8, 10, 11},
}
_BAD_INSTRUCTION = {"win32": {0xC000001D}, "": {4}}
_NO_LIBRARY = {0xC0000135, 0xC0000139, 0xC0000142, 0xC000007B}
_NO_MEMORY = ("bad_alloc", "bad allocation", "MemoryError")
_NOT_LOADED = ("DLL load failed", "WinError 126", "WinError 127", "WinError 1114", "WinError 193")
_REFUSED = ("different Team IDs", "code signature", "library load disallowed")


def crash_message(code: int, by_signal: bool, last_words: str, system: str = sys.platform) -> str:
    """Empty if it was no native crash, as when it was killed or ran out of memory.

    `code` is the exit code or, if it died `by_signal`, the signal's number.
    """
    is_windows = system == "win32"
    kind, code = (system, code & 0xFFFFFFFF) if is_windows else ("", code if by_signal else 0)
    if any(sign in last_words for sign in _NO_MEMORY):
        return ""
    if code in _BAD_INSTRUCTION[kind]:
        return tr(
            "The planning engine crashed, because this processor lacks an instruction that one of "
            "its libraries needs. Use a newer computer."
        )
    is_unloaded = code in _NO_LIBRARY or any(sign in last_words for sign in _NOT_LOADED + _REFUSED)
    if not (code in _FAULTS[kind] or is_unloaded):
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
            "not help, install Python from python.org, and choose it under Other ways to set up."
        )
    if system == "darwin":
        return tr(
            "QGIS's own Python on macOS refuses downloaded libraries. Install Python from "
            "python.org, and set up the engine again."
        )
    return tr("Set up the engine again. If it happens again, please report it, with the details.")
