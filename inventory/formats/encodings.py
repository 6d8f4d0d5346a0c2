"""Bytes to text, for files that do not say how they are encoded."""

from __future__ import annotations

import codecs
import unicodedata
from contextlib import suppress

from ...domain.text import tr

# Windows leaves five bytes undefined. They keep their Latin-1 meaning, so any bytes can be read.
_WINDOWS = {code: bytes([code]).decode("cp1252", "ignore") or chr(code) for code in range(128, 160)}
_FROM_WINDOWS = {ord(letter): code for code, letter in _WINDOWS.items()}
_STRAY_BYTES = {0xDC00 + code: _WINDOWS.get(code, chr(code)) for code in range(128, 256)}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes) -> tuple[str, bool]:
    """Return the text, and whether Windows-1252 had to be assumed. Raises UnicodeError."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding), False
    start = data[:2000]
    if start.count(0) > len(start) / 4:
        return data.decode("utf-16-le" if start[1::2].count(0) else "utf-16-be"), False
    data = data.removeprefix(codecs.BOM_UTF8)
    with suppress(UnicodeError):
        return data.decode(), False
    # Rows may have been pasted together from files in two encodings, so what is UTF-8 stays so.
    return data.decode(errors="surrogateescape").translate(_STRAY_BYTES), True


def mended(text: str) -> str:
    """Undo a reading in the wrong encoding: SeirÃ³s becomes Seirós."""
    if text.isascii():
        return text
    with suppress(UnicodeError):
        text = text.translate(_FROM_WINDOWS).encode("latin-1").decode()
    return unicodedata.normalize("NFC", text.translate(_WINDOWS))


def windows_note() -> str:
    return tr(
        "The file does not say how its text is encoded, so it was read as Western European "
        "(Windows-1252). If accents look wrong, save it as UTF-8."
    )
