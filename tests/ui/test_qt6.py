"""QGIS 4 has Qt 6. These check, in a Python of its own, that PyQt6 has the names that we use."""

import ast
import json
import math
import subprocess

import pytest
from qgis import core, gui
from qgis.PyQt import QtCore, QtGui, QtNetwork, QtWidgets, QtXml

from build_zip import source_files

# QGIS's own `qgis.PyQt` keeps this one in QtWidgets. The other is used only before QGIS 3.38.
_TYPES = ("LongLong", "String", "Map", "List", "StringList")
EXCUSED = {"QtWidgets.QAction", *(f"QtCore.QVariant.{name}" for name in _TYPES)}
ASK = """
import importlib, json, sys
modules = {n: importlib.import_module("PyQt6." + n) for n in sys.argv[1:]}
def exists(name):
    first, *rest = name.split(".")
    found = modules[first]
    for part in rest:
        if not hasattr(found, part):
            return False
        found = getattr(found, part)
    return True
classes = [getattr(m, n) for m in modules.values() for n in dir(m) if n.startswith("Q")]
members = sorted({member for each in classes for member in dir(each)})
print(json.dumps([[name for name in json.load(sys.stdin) if not exists(name)], members]))
"""
MODULES = (QtCore, QtGui, QtNetwork, QtWidgets, QtXml)


def qt_names(tree):
    known = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("qgis.PyQt"):
            prefix = node.module.removeprefix("qgis.PyQt").lstrip(".")
            known.update({each.name: f"{prefix}.{each.name}".lstrip(".") for each in node.names})
    yield from known.values()
    for node in (each for each in ast.walk(tree) if isinstance(each, ast.Attribute)):
        first, *rest = ast.unparse(node).split(".")
        if first in known and all(part.isidentifier() for part in rest):
            yield ".".join([known[first], *rest])


def members_of(*modules):
    classes = [getattr(m, name) for m in modules for name in dir(m) if name.startswith("Q")]
    return {member for each in classes for member in dir(each)}


@pytest.fixture(scope="module")
def trees():
    return [ast.parse(path.read_bytes()) for path in source_files()]


@pytest.fixture(scope="module")
def ask_qt6(repository):
    python = repository / ".build/qt6/bin/python"
    if not python.exists():
        pytest.skip("`make test-ui` installs PyQt6")
    command = [python, "-c", ASK, "sip", *(m.__name__.rpartition(".")[2] for m in MODULES)]
    return lambda names: json.loads(
        subprocess.check_output(command, input=json.dumps(names).encode())
    )


def test_every_class_and_enum_exists(trees, ask_qt6):
    names = {name for tree in trees for name in qt_names(tree)} - EXCUSED
    assert len(names) > 100
    assert ask_qt6([*sorted(names), "QtCore.Qt.AlignLeft"])[0] == ["QtCore.Qt.AlignLeft"]


def test_no_method_of_qt5_alone_is_called(trees, ask_qt6):
    gone = members_of(*MODULES) - set(ask_qt6([])[1])
    calls = [node.func for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call)]
    called = {each.attr for each in calls if isinstance(each, ast.Attribute)}
    own = {n.name for tree in trees for n in ast.walk(tree) if isinstance(n, ast.FunctionDef)}
    classes = [getattr(m, name) for m in (core, gui) for name in dir(m) if name.startswith("Qgs")]
    of_qgis = {member for each in classes if isinstance(each, type) for member in vars(each)}
    assert "exec_" in gone
    assert called & gone - own - of_qgis - {*dir(set), *dir(str), *dir(math)} == set()
