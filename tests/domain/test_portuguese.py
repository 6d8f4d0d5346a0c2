import ast
import re
from string import Formatter

import pytest
from openpyxl import load_workbook

import translations
from build_zip import ROOT, source_files
from harvest_planner.domain.language import read_translations, set_language, translation_file
from harvest_planner.domain.text import number

TEXTS = read_translations(translation_file("pt"))
ENGLISH = re.compile(r"\b(the|and|of|is|with|to|year|years|unit|owner|cut)\b", re.IGNORECASE)
# Texts for programmers, or for no one to read.
NOT_SHOWN = ("ui/engine/diagnostics.py", "ui/map/stored_styles.py", "ui/engine/pip_command.py")


def places(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_every_text_is_translated_and_none_is_left_over():
    assert list(TEXTS) == translations.source_texts(), "run `make translations`"
    assert [source for source, text in TEXTS.items() if not text] == []


def test_translations_keep_their_placeholders_and_shortcuts():
    for source, text in TEXTS.items():
        assert (places(text), text.count("&")) == (places(source), source.count("&")), source


def test_every_placeholder_is_given_a_value():
    for path, call in translations.tr_calls():
        given = {keyword.arg for keyword in call.keywords}
        assert None in given or given == places(call.args[0].value), (path, call.lineno)


def sentences_outside_tr(tree):
    quiet = [node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)]
    skipped = {id(node) for node in quiet if isinstance(node, ast.Constant)}
    for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call)):
        if getattr(call.func, "id", "") in ("tr", "ValueError", "ImportError"):
            skipped.update(map(id, ast.walk(call.args[0])))
    texts = (
        n.value for n in ast.walk(tree) if isinstance(n, ast.Constant) and id(n) not in skipped
    )
    return [
        t for t in texts if isinstance(t, str) and re.match(r"&?[A-Z][a-z&]+( [a-z]+|[.:…]$)", t)
    ]


def test_no_sentence_bypasses_translation():
    assert sentences_outside_tr(ast.parse('show("Press here"); show(tr("Or here"))')) == [
        "Press here"
    ]
    for path in source_files():
        if path.relative_to(ROOT).as_posix() not in NOT_SHOWN:
            assert sentences_outside_tr(ast.parse(path.read_bytes())) == [], path


@pytest.mark.parametrize(
    ("locale", "text"),
    [("pt_PT", "12\N{NO-BREAK SPACE}345,7"), ("en_GB", "12,345.7"), ("ja", "12,345.7")],
)
def test_numbers_are_local(locale, text):
    set_language(locale)
    assert number(12345.67, 1) == text


def test_the_command_and_its_reports_speak_portuguese(run, repository, tmp_path):
    flags = ("--scenario", "SMI", "--min-ending-age", 60, "--show-income", "--max-opening", 60)
    files = ("--workbook", tmp_path / "p.xlsx", "--csv", tmp_path / "p.csv")
    code, out, err = run(
        "solve", repository / "sample/forest.gpkg", "--language", "pt", *flags, *files
    )
    book, table = load_workbook(tmp_path / "p.xlsx"), (tmp_path / "p.csv").read_text("utf-8-sig")
    cells = {str(cell) for sheet in book for row in sheet.values for cell in row}
    assert (code, "A idade média em" in out) == (3, True)
    assert ENGLISH.findall(" ".join([out, err, table, *cells, *book.sheetnames])) == []
    assert re.search(r";Salvados;\d+,\d+;", table)
