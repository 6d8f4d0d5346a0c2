"""The placemarks of a KML or KMZ file, folder by folder.

GDAL reads a placemark's fields only if it was built with LIBKML, as not every pyogrio is.
"""

from __future__ import annotations

import math
import posixpath
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote
from xml.parsers import expat

import shapely

from ...domain.errors import InputError
from ...domain.text import tr
from .encodings import decode, mended

NAME, DESCRIPTION = "Name", "description"

_DECLARATION = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)")
_LARGEST = 2**30  # bytes of KML in one KMZ
_SHAPES = ("Point", "LineString", "LinearRing", "Polygon", "Track")
_GROUPS = ("MultiGeometry", "MultiTrack")
_MULTIPLE = (shapely.MultiPoint, shapely.MultiLineString, shapely.MultiPolygon)
_FLAGS = {"true": True, "1": True, "false": False, "0": False}
_NUMBERS = {"int": int, "uint": int, "short": int, "ushort": int, "float": float, "double": float}


class Placemark(NamedTuple):
    """One feature of a KML file: its cells and its shape."""

    cells: dict[str, Any]
    shape: Any


@dataclass(eq=False)
class _Element:
    """An XML element."""

    tag: str
    attributes: dict[str, str]
    children: list[_Element] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def text_of(self, tag: str) -> str:
        return next((each.text for each in self.children if each.tag == tag), "")

    def all(self, *tags: str) -> Iterator[_Element]:
        """Yield the elements with these tags, at any depth, that are not inside one another."""
        for each in self.children:
            if each.tag in tags:
                yield each
            elif each.children:
                yield from each.all(*tags)


def read_folders(path: Path) -> tuple[dict[str, list[Placemark]], bool]:
    """Return the folders that have placemarks, and whether the encoding had to be assumed."""
    folders: dict[str, list[Placemark]] = {}
    is_assumed, spellings = False, {each.casefold(): each for each in (NAME, DESCRIPTION)}
    for stem, root, assumed in _documents(path):
        is_assumed |= assumed
        kinds = _declared_types(root)
        for name, marks in _folders(root, stem):
            free, copy = name, 1
            while free in folders:
                copy += 1
                free = f"{name} (#{copy})"
            folders[free] = [Placemark(_cells(m, kinds, spellings), _shape_of(m)) for m in marks]
    return folders, is_assumed


def _documents(path: Path) -> Iterator[tuple[str, _Element, bool]]:
    """A KMZ shows its first KML, and those of its own that are linked. No other link is opened."""
    if not zipfile.is_zipfile(path):
        yield path.stem, *_parsed(path.read_bytes())
        return
    with zipfile.ZipFile(path) as archive:
        members = {
            each.filename: each
            for each in archive.infolist()
            if each.filename.lower().endswith(".kml") and "__MACOSX" not in each.filename
        }
        if sum(each.file_size for each in members.values()) > _LARGEST:
            raise InputError(tr("{path} is too large to unpack. Unpack it yourself.", path=path))
        shown = sorted(members, key=lambda name: (name.count("/"), name != "doc.kml"))[:1]
        for name in shown:
            root, assumed = _parsed(archive.read(members[name]))
            yield path.stem if name == shown[0] else Path(name).stem, root, assumed
            for address in (a for link in root.all("NetworkLink") for a in link.all("href")):
                linked = posixpath.join(posixpath.dirname(name), address.text)
                for each in map(posixpath.normpath, (linked, unquote(linked))):
                    if each in members and each not in shown:
                        shown.append(each)


def _parsed(data: bytes) -> tuple[_Element, bool]:
    """Prefixes are dropped unread, since many programs forget to declare theirs."""
    text, is_assumed = decode(data)
    declared = _DECLARATION.match(data)
    if is_assumed and declared:
        with suppress(LookupError, UnicodeError):
            text, is_assumed = data.decode(declared[1].decode()), False
    tree, parser = _Tree(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = tree.start, tree.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = tree.add_text, _refuse_entity
    try:
        parser.Parse(text.lstrip("\ufeff \t\r\n"), True)
    except expat.ExpatError as error:
        raise ValueError(str(error)) from error
    return tree.open[0], is_assumed


def _refuse_entity(name: str, *_definition: object) -> None:
    """KML has no use for entities, and a few lines of them can fill the memory."""
    raise ValueError(f"entity {name}")


class _Tree:
    """A builder of the tree of elements.

    HTML that stands bare in a description is kept as its text.
    """

    def __init__(self) -> None:
        self.open = [_Element("", {})]
        self._html_depth = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self.open[-1].tag == DESCRIPTION:
            self._html_depth += 1
            self.add_text(f"<{tag}>")
            return
        element = _Element(tag.rpartition(":")[2], attributes)
        self.open[-1].children.append(element)
        self.open.append(element)

    def end(self, tag: str) -> None:
        if self._html_depth:
            self._html_depth -= 1
            self.add_text(f"</{tag}>")
        else:
            self.open.pop()

    def add_text(self, text: str) -> None:
        self.open[-1].pieces.append(text)


def _folders(folder: _Element, outer: str) -> Iterator[tuple[str, list[_Element]]]:
    name = mended(folder.text_of("name")) or outer
    if marks := [each for each in folder.children if each.tag == "Placemark"]:
        yield name, marks
    for each in folder.children:
        if each.tag in ("kml", "Document", "Folder"):
            yield from _folders(each, name)


def _declared_types(root: _Element) -> dict[str, str]:
    """The type of each field. One on which two schemas disagree stays text."""
    kinds: dict[str, str] = {}
    for each in root.all("SimpleField"):
        name, kind = (each.attributes.get(key, "") for key in ("name", "type"))
        kind = kind.rpartition(":")[2]
        kinds[name] = kind if kinds.get(name, kind) == kind else "string"
    return kinds


def _cells(mark: _Element, kinds: dict[str, str], spellings: dict[str, str]) -> dict[str, Any]:
    """Fields whose names differ only in case are one. `spellings` gathers the first of each."""
    cells: dict[str, Any] = {NAME: mark.text_of("name"), DESCRIPTION: mark.text_of(DESCRIPTION)}
    taken = {name.casefold() for name, cell in cells.items() if cell}
    for data in mark.all("Data", "SimpleData"):
        name = data.attributes.get("name") or data.text_of("displayName")
        cell = data.text_of("value") if data.tag == "Data" else _typed(data.text, kinds.get(name))
        column = f"{name}2" if name.casefold() in taken else mended(name)
        column = spellings.setdefault(column.casefold(), column)
        if name and (cell != "" or column not in cells):
            cells[column] = cell
    return {name: None if cell == "" else cell for name, cell in cells.items()}


def _typed(text: str, kind: str | None) -> Any:
    """What is not of its declared type stays text, for the checks to read or to ask about."""
    if kind == "bool":
        return _FLAGS.get(text.lower(), text)
    if kind in _NUMBERS and "_" not in text:
        with suppress(ValueError):
            return _NUMBERS[kind](text)
    return text


def _shape_of(mark: _Element) -> Any:
    """A point that comes with polygons or lines is their label."""
    try:
        parts = [each for each in map(_shape, mark.all(*_SHAPES)) if each is not None]
    except ValueError as error:
        message = tr(
            "The coordinates of the placemark “{name}” cannot be read. Draw it again, or remove "
            "it.",
            name=mark.text_of("name"),
        )
        raise InputError(message, details=repr(error)) from error
    parts = [each for each in parts if each.geom_type != "Point"] or parts
    if not parts or (len(parts) == 1 and not any(each.tag in _GROUPS for each in mark.children)):
        return next(iter(parts), None)
    if shapely.has_z(parts).any():
        parts = list(shapely.force_3d(parts))
    dimensions = set(shapely.get_dimensions(parts).tolist())
    if len(dimensions) > 1:
        return shapely.GeometryCollection(parts)
    return _MULTIPLE[dimensions.pop()](parts)


def _shape(element: _Element) -> Any:
    """One with too few corners is None. A ring that was left open is closed."""
    if element.tag == "Point":
        return _point(element)
    if element.tag == "Polygon":
        shells, holes = (
            [_corners(ring.text) for side in element.all(tag) for ring in side.all("coordinates")]
            for tag in ("outerBoundaryIs", "innerBoundaryIs")
        )
        if not shells or len(shells[0]) < 3:
            return None
        shell, *inner = _alike([shells[0], *(hole for hole in holes if len(hole) > 2)])
        return shapely.Polygon(shell, inner)
    steps = (",".join(each.text.split()) for each in element.all("coord"))
    [corners] = _alike([_corners(element.text_of("coordinates") or " ".join(steps))])
    return shapely.LineString(corners) if len(corners) > 1 else None


def _point(element: _Element) -> Any:
    """A pin that has no place is no shape, so that a stray label does not stop the whole file."""
    try:
        return shapely.Point(_corners(element.text_of("coordinates"))[0])
    except (ValueError, IndexError):
        return None


def _corners(text: str) -> list[list[float]]:
    """Raises ValueError unless each is a longitude, a latitude and perhaps a height."""
    # A comma may also stand between two corners, if a space follows it.
    text = re.sub(r"(?<!\S)((?:[^\s,]+,){2}[^\s,]+),(?=\s)", r"\1", text)
    words = re.sub(r"\s*,\s*", ",", text).split()
    corners = [list(map(float, word.rstrip(",").split(","))) for word in words]
    if not all(len(each) in (2, 3) and math.isfinite(sum(each)) for each in corners):
        raise ValueError(text[:80])
    return corners


def _alike(rings: list[list[list[float]]]) -> list[list[list[float]]]:
    """Where only some corners have a height, the others get 0."""
    size = max((len(corner) for ring in rings for corner in ring), default=2)
    return [[[*corner, 0.0][:size] for corner in ring] for ring in rings]
