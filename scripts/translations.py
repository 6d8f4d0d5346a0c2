"""Brings the translation files up to date with the texts in the source.

Qt's own tool cannot be used: it takes `tr` for a method of a Qt class. New texts are left
unfinished, for Qt Linguist or any editor.
"""

from __future__ import annotations

import ast
import runpy
from collections.abc import Iterator
from html import escape
from pathlib import Path

from build_zip import ROOT, source_files


def tr_calls() -> Iterator[tuple[Path, ast.Call]]:
    for path in source_files():
        calls = (n for n in ast.walk(ast.parse(path.read_bytes())) if isinstance(n, ast.Call))
        found = [call for call in calls if getattr(call.func, "id", None) == "tr"]
        yield from ((path, call) for call in sorted(found, key=lambda c: (c.lineno, c.col_offset)))


def source_texts() -> list[str]:
    """Raises ValueError for a text that is no literal, which could not be translated."""
    return list(dict.fromkeys(ast.literal_eval(call.args[0]) for _, call in tr_calls()))


def write(path: Path, locale: str, translations: dict[str, str]) -> None:
    lines = ['<?xml version="1.0" encoding="utf-8"?>', "<!DOCTYPE TS>"]
    lines += [f'<TS version="2.1" language="{locale}" sourcelanguage="en">']
    lines += ["<context>", "<name>HarvestPlanner</name>"]
    for text in source_texts():
        done = translations.get(text, "")
        state = "" if done else ' type="unfinished"'
        lines += ["<message>", f"  <source>{escape(text, quote=False)}</source>"]
        lines += [f"  <translation{state}>{escape(done, quote=False)}</translation>", "</message>"]
    path.write_text("\n".join([*lines, "</context>", "</TS>", ""]), encoding="utf-8")


def main() -> None:
    module = runpy.run_path(str(ROOT / "domain" / "language.py"))
    for code, language in module["LANGUAGES"].items():
        path = module["translation_file"](code)
        if code != "en":
            write(path, language.locale, module["read_translations"](path) if path.exists() else {})


if __name__ == "__main__":
    main()
