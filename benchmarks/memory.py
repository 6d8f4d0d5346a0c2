"""This process's peak memory."""

from __future__ import annotations

import re
from pathlib import Path


def peak_megabytes() -> float:
    """`resource.getrusage` would count the parent's peak too."""
    status = Path("/proc/self/status").read_text()
    return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) / 1024
