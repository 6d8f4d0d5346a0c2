"""Write a print layout as PDF or PNG. A file that is there stays whole if that fails."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from concurrent.futures import wait
from contextlib import closing, contextmanager
from pathlib import Path

from qgis.core import (
    Qgis,
    QgsAbstractLayoutIterator,
    QgsFeedback,
    QgsLayoutExporter,
    QgsPrintLayout,
)
from qgis.PyQt.QtCore import QCoreApplication, QSize
from qgis.PyQt.QtGui import QImage

from ...domain.system.background import in_background
from ...domain.system.drafts import draft_folder, put_in_place
from ...domain.system.file_access import remove
from ...domain.system.file_names import distinct_stems
from ..map.open_files import guard_layers
from .sheets import Sheets

_DONE = (QgsLayoutExporter.ExportResult.Success, QgsLayoutExporter.ExportResult.Canceled)
_PNG_DPI = 200
_LISTEN_SECONDS = 0.01
_LAST_WORDS, _TAIL = {".pdf": b"%%EOF", ".png": b"IEND"}, 32  # within so many bytes of the end
_DRAFT = "d"  # in place of the files' stem, so that a draft's path is short


def write_pdf(
    layout: QgsPrintLayout, stem: Path, feedback: QgsFeedback, sheets: Sheets | None = None
) -> list[Path]:
    settings = QgsLayoutExporter.PdfExportSettings()
    settings.appendGeoreference = False
    settings.textRenderFormat = Qgis.TextRenderFormat.AlwaysText  # so that it can be searched
    with _drafts(layout, stem, ".pdf") as (folder, written):
        draft = str(folder / f"{_DRAFT}.pdf")
        if sheets is not None:
            result = _export_sheets(sheets, draft, settings, feedback)
        elif layout.atlas().enabled():
            result, _ = QgsLayoutExporter.exportToPdf(layout.atlas(), draft, settings, feedback)
        else:
            result = QgsLayoutExporter(layout).exportToPdf(draft, settings)
        _check(result)
        if feedback.isCanceled():
            remove(Path(draft))
    return written


def _export_sheets(
    sheets: Sheets, file: str, settings: QgsLayoutExporter.PdfExportSettings, feedback: QgsFeedback
) -> QgsLayoutExporter.ExportResult:
    count = len(sheets.names())
    with closing(sheets.turn()) as turns:
        turner = _Turner(sheets.layout, turns, count)
        result, _ = QgsLayoutExporter.exportToPdf(turner, file, settings, feedback)
    if turner.error is not None:
        raise turner.error
    return result


class _Turner(QgsAbstractLayoutIterator):
    """An error cannot pass through QGIS, which would take the pages so far for all of them."""

    def __init__(self, layout: QgsPrintLayout, turns: Iterator[None], count: int) -> None:
        super().__init__()
        self._layout, self._turns, self._count = layout, turns, count
        self.error: Exception | None = None

    def layout(self) -> QgsPrintLayout:
        return self._layout

    def count(self) -> int:
        return self._count

    def beginRender(self) -> bool:  # noqa: N802
        return True

    def endRender(self) -> bool:  # noqa: N802
        return True

    def filePath(self, base: str, _extension: str) -> str:  # noqa: N802
        return base

    def next(self) -> bool:
        try:
            return next(self._turns, False) is None
        except Exception as error:  # noqa: BLE001 - it is raised again after the export
            self.error = error
            return False


def write_png(
    layout: QgsPrintLayout, stem: Path, feedback: QgsFeedback, sheets: Sheets | None = None
) -> list[Path]:
    """A file for each page, named after its owner, year or period."""
    pages = layout.pageCollection()
    names = _turn_sheets(sheets, feedback) if sheets else _turn_pages(layout, _DRAFT, feedback)
    with _drafts(layout, stem, ".png") as (folder, written), closing(names):
        for name in names:
            printed = (
                page
                for page in filter(pages.shouldExportPage, range(pages.pageCount()))
                if not pages.page(page).excludeFromExports()
            )
            for page in printed:
                # No name has a hyphen, so the owner “A 2” cannot replace the second page of “A”.
                file = f"{name}-{page + 1}.png" if page else f"{name}.png"
                _save(_picture(layout, page), folder / file)
    return written


def _picture(layout: QgsPrintLayout, page: int) -> QImage:
    context = layout.renderContext()
    usual = context.dpi()
    context.setDpi(_PNG_DPI)
    try:
        return QgsLayoutExporter(layout).renderPageToImage(page, QSize(), _PNG_DPI)
    finally:
        context.setDpi(usual)


def _save(picture: QImage, path: Path) -> None:
    """Compressing takes as long as drawing, and needs no main thread, so QGIS answers meanwhile."""
    saving = in_background(picture.save, str(path), "PNG")
    while not wait([saving], _LISTEN_SECONDS).done:
        QCoreApplication.processEvents()
    if not saving.result():
        raise OSError("the picture could not be saved")


def _turn_sheets(sheets: Sheets, feedback: QgsFeedback) -> Generator[str, None, None]:
    pages = sheets.names()
    names = [_DRAFT] if pages == [""] else distinct_stems(_DRAFT, pages)
    with closing(sheets.turn()) as turns:
        for index, _ in enumerate(turns):
            feedback.setProgress(100 * index / len(names))
            if feedback.isCanceled():
                return
            yield names[index]


def _turn_pages(
    layout: QgsPrintLayout, stem: str, feedback: QgsFeedback
) -> Generator[str, None, None]:
    atlas = layout.atlas()
    if not atlas.enabled():
        yield stem
        return
    atlas.beginRender()
    try:
        names = distinct_stems(stem, map(atlas.nameForPage, range(atlas.count())))
        for index, name in enumerate(names):
            feedback.setProgress(100 * index / len(names))
            if not feedback.isCanceled() and atlas.seekTo(index):
                yield name
    finally:
        atlas.endRender()


def _check(result: QgsLayoutExporter.ExportResult) -> None:
    if result not in _DONE:
        raise OSError(f"the layout exporter gave {result}")


@contextmanager
def _drafts(layout: QgsPrintLayout, stem: Path, ending: str) -> Iterator[tuple[Path, list[Path]]]:
    """Yield a folder to write in, and the list that will hold where its files went."""
    written = list[Path]()
    with draft_folder(Path(f"{stem}{ending}")) as folder:
        yield folder, written
        drafts = sorted(folder.glob(f"*{ending}"))
        files = [Path(f"{stem}{draft.name.removeprefix(_DRAFT)}") for draft in drafts]
        guard_layers(layout.project(), files)
        for draft in drafts:
            _check_whole(draft)
        for draft, file in zip(drafts, files):
            put_in_place(draft, file)
            written.append(file)


def _check_whole(draft: Path) -> None:
    """Qt reports success for a file that a full disk cut short."""
    with draft.open("rb") as file:
        file.seek(max(draft.stat().st_size - _TAIL, 0))
        if _LAST_WORDS[draft.suffix] not in file.read():
            raise OSError(f"{draft.name} was cut short")
