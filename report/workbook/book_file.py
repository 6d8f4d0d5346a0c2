"""A workbook's file. openpyxl streams each sheet to a temporary file, and then packs them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.writer.excel import ExcelWriter

from ...domain.system.file_access import is_lack_of_room, temporary_failure


@contextmanager
def new_book(path: Path) -> Iterator[Workbook]:
    """Yield an empty workbook, and save it once it is filled.

    After a failure openpyxl leaves its files open, and each would print a traceback later.
    """
    book = Workbook(write_only=True)
    try:
        try:
            yield book
            for sheet in book.worksheets or [book.create_sheet()]:
                sheet.close()
        except Exception as error:
            if is_lack_of_room(error):
                raise temporary_failure(error) from error
            raise
        with ZipFile(path, "w", ZIP_DEFLATED) as archive:
            ExcelWriter(book, archive).save()
    except BaseException:
        _discard(book)
        raise


def _discard(book: Workbook) -> None:
    for sheet in book.worksheets:
        for part, step in (("_rows", "close"), ("_writer", "close"), ("_writer", "cleanup")):
            with suppress(Exception):  # it fails as the write did, or was never begun
                getattr(getattr(sheet, part), step)()
