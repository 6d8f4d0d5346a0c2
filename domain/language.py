"""The language in which the user is spoken to.

The texts are in Qt's translation files, which are read here without Qt: the engine has none.
"""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import NamedTuple
from xml.parsers import expat

FOLDER = Path(__file__).resolve().parents[1] / "i18n"


class Language(NamedTuple):
    """`locale` is Qt's name for it, and `delimiter` is what its spreadsheets expect in a CSV."""

    code: str
    locale: str
    decimal_mark: str
    thousands_mark: str
    delimiter: str

    @property
    def texts(self) -> dict[str, str]:
        return _texts(self.code)


LANGUAGES = {
    "en": Language("en", "en", ".", ",", ","),
    "pt": Language("pt", "pt_PT", ",", "\N{NO-BREAK SPACE}", ";"),
}
_spoken = [LANGUAGES["en"]]


def language() -> Language:
    return _spoken[0]


def set_language(locale: str) -> None:
    """Take a name such as pt_PT. A language that has no translation gets English."""
    _spoken[0] = LANGUAGES.get(locale[:2].lower(), LANGUAGES["en"])


def translation_file(code: str) -> Path:
    return FOLDER / f"harvest_planner_{code}.ts"


def read_translations(path: Path) -> dict[str, str]:
    """Return each source text's translation, which is empty where it is still to be made."""
    found: dict[str, list[str]] = {"source": [], "translation": []}
    inside: list[str] = []

    def begin(tag: str, _attributes: object) -> None:
        inside.append(tag)
        found.get(tag, []).append("")

    def add(text: str) -> None:
        if inside[-1] in found:
            found[inside[-1]][-1] += text

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.CharacterDataHandler = begin, add
    parser.EndElementHandler = lambda _tag: inside.pop()
    parser.Parse(path.read_bytes(), True)
    return dict(zip(found["source"], found["translation"]))


@cache
def _texts(code: str) -> dict[str, str]:
    return {} if code == "en" else read_translations(translation_file(code))
