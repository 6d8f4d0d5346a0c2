"""Close the open rings of a shape's WKB, which Shapely 2.0, the last for Python 3.9, refuses."""

from __future__ import annotations

import struct
from io import BytesIO

_POINT, _LINE, _POLYGON = 1, 2, 3
_HAS_Z, _HAS_M = 1 << 31, 1 << 30


def with_closed_rings(wkb: bytes) -> bytes | None:
    """Return the WKB with its rings closed, or None for bytes that are no shape."""
    try:
        return _shape(BytesIO(wkb))
    except (struct.error, ValueError):
        return None


def _shape(stream: BytesIO) -> bytes:
    order = stream.read(1)
    whole = struct.Struct("<I" if order == b"\1" else ">I")
    [code] = whole.unpack(stream.read(4))
    extras, kind = divmod(code & ~(_HAS_Z | _HAS_M), 1000)
    size = 8 * (2 + (extras + 1) // 2 + bool(code & _HAS_Z) + bool(code & _HAS_M))
    head = order + whole.pack(code)
    if kind == _POINT:
        return head + stream.read(size)
    [count] = whole.unpack(stream.read(4))
    if kind == _LINE:
        return head + whole.pack(count) + stream.read(count * size)
    parts = (
        _ring(stream, whole, size) if kind == _POLYGON else _shape(stream) for _ in range(count)
    )
    return head + whole.pack(count) + b"".join(parts)


def _ring(stream: BytesIO, whole: struct.Struct, size: int) -> bytes:
    [count] = whole.unpack(stream.read(4))
    corners = stream.read(count * size)
    if corners[:16] == corners[-size:][:16]:
        return whole.pack(count) + corners
    return whole.pack(count + 1) + corners + corners[:size]
