"""The Pythons for which every package of the engine has a ready-made wheel."""

from __future__ import annotations

from collections.abc import Sequence

OLDEST = (3, 9)
NEWEST = (3, 14)  # OR-Tools has no wheel for a later one
_FREE_THREADED = (3, 14)  # the oldest such build that has them, and only on Linux

# The ends of what `sysconfig.get_platform()` says. It describes the Python and not the computer,
# so an x64 Python on Windows on ARM counts as x64.
_PLATFORMS = {
    "win": ("amd64",),
    "linux": ("x86_64", "aarch64"),
    "macosx": ("x86_64", "arm64", "universal2"),
}


def versions() -> dict[str, str]:
    """Return the ends of the range, for a text that has {oldest} and {newest}."""
    return {"oldest": "{}.{}".format(*OLDEST), "newest": "{}.{}".format(*NEWEST)}


def can_run_engine(
    version: Sequence[int],
    platform: str,
    *,
    is_64_bit: bool = True,
    is_free_threaded: bool = False,
    implementation: str = "cpython",
) -> bool:
    """Tell whether the wheels exist for a Python whose `sysconfig` gives this `platform`."""
    system, processor = platform.partition("-")[0], platform.rpartition("-")[2]
    return (
        OLDEST <= tuple(version[:2]) <= NEWEST
        and processor in _PLATFORMS.get(system, ())
        and is_64_bit
        and (not is_free_threaded or (system == "linux" and tuple(version[:2]) >= _FREE_THREADED))
        and implementation == "cpython"
    )
