"""The guard that keeps a run from writing over anything that it reads.

Files are compared as the system sees them, so neither a link, `new/../`, a mapped drive nor
another letter case gets past it.
"""

from __future__ import annotations

import html
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Union

from ..errors import InputError
from ..system.file_access import JOURNALS, is_file, is_same_file
from ..text import tr, word_set
from .source import Source

File = Union[str, Path, None]

# The endings of the files that make one dataset with a shapefile, a MapInfo table, a GML or a CSV.
_SIDECARS = word_set(
    ".shp .shx .dbf .prj .cpg .qix .sbn .sbx .qpj .qml .qmd .tab .dat .map .id .ind .mif .mid "
    ".gfs .xsd .csvt .record"
)
_NAMED_IN_A_VRT = re.compile(r"<SrcDataSource[^>]*>\s*([^<]+?)\s*<", re.IGNORECASE)


def guard_inputs(
    outputs: Iterable[File], inputs: Iterable[File] = (), source: Source | None = None
) -> None:
    """Raise InputError if an output is one of the inputs, a file of `source`, or another output."""
    outs = [Path(each) for each in outputs if each]
    if source:
        if out := overwriter(source.path, outs):
            message = tr("{out} would overwrite the units. Choose another name or folder.", out=out)
            raise InputError(message)
        inputs = (*inputs, source.yields, source.prescriptions, source.neighbours)
    for path in inputs:
        if out := overwriter(path, outs):
            message = tr(
                "{out} would overwrite {path}, which is an input. Choose another name or folder.",
                out=out,
                path=path,
            )
            raise InputError(message)
    for index, out in enumerate(outs):
        if any(_could_be_one(out, other) for other in outs[:index]):
            message = tr("Two results would be written to {out}. Give each its own file.", out=out)
            raise InputError(message)


def overwriter(dataset: File, outputs: Iterable[Path]) -> Path | None:
    """The first of the outputs whose writing would replace or remove a file of the dataset."""
    parts = [*_parts(Path(dataset))] if dataset else []
    for out in outputs:
        journals = [Path(f"{out}{end}") for end in JOURNALS if out.suffix.lower() == ".gpkg"]
        # A file cannot serve as an output's folder, and a geodatabase's folder is its own.
        above = [f for f in _real(out).parents if is_file(f) or f.suffix.lower() == ".gdb"]
        touched = [_real(each) for each in (out, *journals, *above)]
        if any(one == part or is_same_file(one, part) for one in touched for part in parts):
            return out
    return None


def _parts(dataset: Path, seen: frozenset[Path] = frozenset()) -> Iterator[Path]:
    real = _real(dataset)
    yield real
    yield from (Path(f"{real}{ending}") for ending in JOURNALS)
    yield from map(_real, _listing(real))
    for path in {dataset, real}:
        namesakes = (f for f in _listing(path.parent) if f.stem.casefold() == path.stem.casefold())
        yield from (_real(each) for each in namesakes if each.suffix.lower() in _SIDECARS)
    if real.suffix.lower() == ".vrt" and real not in seen:
        with suppress(OSError):
            for name in _NAMED_IN_A_VRT.findall(real.read_text("utf-8", "replace")):
                for folder in (dataset.parent, Path()):
                    yield from _parts(folder / html.unescape(name), seen | {real})


def _listing(folder: Path) -> list[Path]:
    try:
        return [*folder.iterdir()]
    except OSError:
        return []


def _real(path: Path) -> Path:
    """It also sees through a folder that is still to be made, as in `new/../units.gpkg`."""
    try:
        return Path(os.path.realpath(path))
    except OSError:
        return path.absolute()


def _could_be_one(one: Path, other: Path) -> bool:
    """Of files that are not there yet, nothing tells whether letter case will count."""
    one, other = _real(one), _real(other)
    return str(one).casefold() == str(other).casefold() or is_same_file(one, other)
