"""The import hook that keeps the modules and names of earlier releases importable."""

from __future__ import annotations

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from .moved_names import MODULES, NAMES

PACKAGE = __name__.rsplit(".", 2)[0]  # in QGIS it is named after the plugin's folder


def found_at(place: str) -> Any:
    """Return the thing at a place such as `domain.errors:InputError`."""
    module, name = place.split(":")
    return getattr(import_module(f"{PACKAGE}.{module}"), name)


def names_of(package: str, module: str) -> Callable[[str], Any]:
    """Return a `__getattr__` for a package that was a module, and now holds it as `module`."""

    def find(name: str) -> Any:
        home = None if name.startswith("__") else import_module(f"{package}.{module}")
        return getattr(home, name) if home and hasattr(home, name) else old_names(package)(name)

    return find


def old_names(module: str) -> Callable[[str], Any]:
    """Return a `__getattr__` for a module that NAMES says has lost some."""

    def find(name: str) -> Any:
        ours = module[len(PACKAGE) + 1 :]
        homes = [ours, *(old for old, new in MODULES.items() if new == ours)]
        place = next(filter(None, (NAMES.get(f"{home}:{name}") for home in homes)), None)
        if place is None:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return found_at(place)

    return find


class _Finder:
    """Answers the import of an old module with the new one itself."""

    def find_spec(self, name: str, *_where: object) -> ModuleSpec | None:
        package, _, module = name.partition(".")
        is_moved = package == PACKAGE and module in MODULES
        return ModuleSpec(name, self) if is_moved else None  # type: ignore[arg-type]

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, old: ModuleType) -> None:
        new = import_module(f"{PACKAGE}.{MODULES[old.__name__.partition('.')[2]]}")
        vars(new).setdefault("__getattr__", old_names(new.__name__))
        sys.modules[old.__name__] = new


def keep_old_modules() -> None:
    """It goes first, or a moved package's modules would be loaded twice. QGIS may reload us."""
    others = [each for each in sys.meta_path if type(each).__module__ != __name__]
    sys.meta_path[:] = [_Finder(), *others]
