import re
import subprocess
from pathlib import Path

import pytest
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QTextDocument
from qgis.PyQt.QtWidgets import QApplication, QComboBox, QTabBar, QWidget

from harvest_planner.domain.language import language, set_language
from harvest_planner.domain.version import VERSION
from harvest_planner.ui.engine.diagnostics import diagnostics
from harvest_planner.ui.map.plan_layers import solved_plans
from harvest_planner.ui.map.plan_styles import Table


@pytest.fixture
def portuguese():
    set_language("pt_PT")


def texts_of(widget):
    getters = ("text", "title", "toolTip", "accessibleName", "placeholderText", "suffix")
    yield from (each() for name in getters if callable(each := getattr(widget, name, None)))
    for kind, getter in ((QComboBox, "itemText"), (QTabBar, "tabText")):
        if isinstance(widget, kind):
            yield from map(getattr(widget, getter), range(widget.count()))


def test_the_dialog_the_map_and_the_print_are_in_portuguese(
    portuguese, dialog, part, project, sample, solve, tmp_path, wait_until
):
    plan = solve()
    part("open_outlook").click()
    part("print_folder").setFilePath(str(tmp_path))
    part("export_plan").click()
    wait_until(lambda: part("print_panel").export is None)
    printed = subprocess.check_output(
        ["pdftotext", next(tmp_path.glob("*baldios.pdf")), "-"], text=True
    )
    legend = solved_plans(project)[0].layers[Table.CUTS].renderer().rootRule().descendants()
    of_qgis = {w for each in dialog.findChildren(QgsFileWidget) for w in each.findChildren(QWidget)}
    shown = {
        text for widget in {*dialog.findChildren(QWidget)} - of_qgis for text in texts_of(widget)
    }
    shown |= {rule.label() for rule in legend} | set(printed.splitlines())
    english = {source for source, text in language().texts.items() if text != source}
    assert shown & english == set()
    assert [text for text in shown if re.search(" (the|and|of|with) ", text)] == []
    assert "Desbaste" in printed
    assert re.search(r"\d\s\d{3} m³", printed)
    assert any(f"{plan.total_m3:,.0f}".replace(",", "\N{NO-BREAK SPACE}") in text for text in shown)


def test_one_button_solves_the_sample(dialog, solve):
    assert len(solve().owners) == 5
    assert dialog.state.layer.featureCount() == 137


def test_help_opens_the_manual_and_follows_its_links(dialog, part):
    part("help").click()
    pages = part("manual").pages
    assert "Prepare my forest" in pages.toPlainText()
    pages.setSource(QUrl("../reference/model.md#our-assumptions"))
    assert pages.textCursor().block().text() == "Our assumptions"


def test_help_is_in_portuguese_with_its_pictures_and_contents(portuguese, dialog, part):
    part("help").click()
    pages = part("manual").pages
    assert "Um ano inteiro, passo a passo" in pages.toPlainText()
    pages.setSource(QUrl("this-year.md#depois-de-um-incêndio"))
    assert pages.textCursor().block().text() == "Depois de um incêndio"
    picture = QTextDocument.ResourceType.ImageResource
    assert not pages.loadResource(picture, QUrl("../../images/unit.pt.png")).isNull()
    pages.setSource(QUrl("../../reference/register.md"))
    assert pages.toPlainText().startswith("How the register is kept")
    part("manual_home").click()
    assert pages.toPlainText().startswith("Manual do Harvest Planner")


@pytest.mark.parametrize("code", ["en", "pt_PT"])
def test_each_page_of_the_guide_opens_from_the_contents_with_its_pictures(dialog, part, code):
    set_language(code)
    part("help").click()
    pages = part("manual").pages
    folder = Path(pages.source().toLocalFile()).parent
    links = set(re.findall(r'<a href="([\w-]+\.md)"', pages.toHtml()))
    assert links == {page.name for page in folder.glob("*.md")} - {"README.md"}
    pictures = []
    for link in links:
        pages.setSource(QUrl(link))
        title = (folder / link).read_text(encoding="utf-8").splitlines()[0]
        assert f"# {pages.document().begin().text()}" == title
        pictures += map(QUrl, re.findall(r'<img src="([^"]+)"', pages.toHtml()))
    assert pictures
    kind = QTextDocument.ResourceType.ImageResource
    assert [each for each in pictures if pages.loadResource(kind, each).isNull()] == []


def test_diagnostics_hold_the_versions_and_no_password(dialog, part, forest, edit, solve):
    edit("a/b", age=-3)
    solve()
    part("copy_report").click()
    copied = QApplication.clipboard().text()
    assert all(words in copied for words in (VERSION, "QGIS: ", "ortools", "a/b, age"))
    assert "secret" not in diagnostics(dialog.planner.client, "via http://ana:secret@127.0.0.1")
