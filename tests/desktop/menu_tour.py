"""Every entry of the plugin's menu, chosen with the X server's own mouse."""

from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QLabel,
    QPushButton,
    QTextBrowser,
)


def tour(desktop):
    """The panel comes last, since a new user may try the others first."""
    steps = {
        "harvest_planner_help": read_the_manual,
        "harvest_planner_test": try_the_installation,
        "harvest_planner_setup": look_at_the_set_up,
        "harvest_planner_diagnostics": lambda _: QApplication.clipboard().text(),
        "harvest_planner_open": press_help,
    }
    seen = {"entries": sorted(each.objectName() for each in desktop.plugin_menu().actions())}
    for name, step in steps.items():
        desktop.choose_from_menu(name)
        seen[name] = step(desktop)
    return seen


def part(desktop, kind, name=""):
    """Looked up anew each time, so that the tour keeps nothing alive."""
    found = (each for each in desktop.window.findChildren(kind, name) if each.isVisible())
    return next(found, None)


def press(desktop, name):
    desktop.wait_until(lambda: part(desktop, QPushButton, name).isEnabled(), 20)
    desktop.real_click(part(desktop, QPushButton, name))


def page(desktop):
    return part(desktop, QDialog, "manual").findChild(QTextBrowser)


def link_to(browser, name):
    size = browser.viewport().size()
    points = (QPoint(x, y) for y in range(0, size.height(), 6) for x in range(0, size.width(), 12))
    return next(each for each in points if browser.anchorAt(each).startswith(name))


def read_the_manual(desktop):
    desktop.wait_until(lambda: part(desktop, QDialog, "manual"), 20)
    desktop.screenshot("manual")
    link = link_to(page(desktop), "plan.md")
    pages = [page(desktop).source().fileName()]
    desktop.real_click(page(desktop).viewport(), link + QPoint(3, 3))
    pages.append(page(desktop).source().fileName())
    desktop.screenshot("manual_page")
    press(desktop, "manual_home")
    pages.append(page(desktop).source().fileName())
    press(desktop, "manual_close")
    return {"pages": pages, "is_closed": not part(desktop, QDialog, "manual")}


def try_the_installation(desktop):
    desktop.wait_until(lambda: part(desktop, QDialog, "installation_test"), 20)
    verdict = desktop.wait_until(lambda: part(desktop, QLabel, "test_verdict").text())
    desktop.screenshot("tested")
    press(desktop, "copy_test_report")
    report = QApplication.clipboard().text()
    press(desktop, "close_test")
    is_closed = not part(desktop, QDialog, "installation_test")
    return {"verdict": verdict, "passed": report.count(": ok ("), "is_closed": is_closed}


def look_at_the_set_up(desktop):
    desktop.wait_until(lambda: part(desktop, QPushButton, "install_engine"), 20)
    desktop.screenshot("set_up")
    desktop.real_click(part(desktop, QDialogButtonBox).buttons()[0])
    return {"is_closed": not part(desktop, QPushButton, "install_engine")}


def press_help(desktop):
    desktop.wait_until(lambda: part(desktop, QPushButton, "open_sample"), 20)
    desktop.screenshot("panel")
    press(desktop, "help")
    return read_the_manual(desktop)
