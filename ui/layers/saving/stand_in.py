"""A stand-in for a layer's source, on which a save can be tried without changing anything."""

from __future__ import annotations

import shutil
import sqlite3
from collections.abc import Collection, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from qgis.core import QgsDataSourceUri, QgsProviderRegistry, QgsTransaction, QgsVectorLayer
from qgis.PyQt import sip

from ....domain.errors import InputError
from ....domain.records.history_file import for_reading
from ....domain.system.file_access import scratch_folder
from ....domain.text import tr
from ...compat import attributes_request
from ..refusal import not_saved, read_only
from .formats import files_of, is_plain_file, is_sqlite
from .whole_source import source_file, source_parts

_LOCK_SECONDS = 5
STRICT = "SET CONSTRAINTS ALL IMMEDIATE"  # or else some would only be checked by the real commit


class StandIn:
    """`layer` is open for editing. The ids of a database's features outlast a save."""

    def __init__(self, original: QgsVectorLayer, source: str, stack: ExitStack) -> None:
        self._original, self._source, self._stack = original, source, stack
        self.is_database = not is_plain_file(original)
        self.layer = self._opened()
        self._transaction = None
        if original.providerType() == "postgres":
            # It begins only at the save, so that the edits are buffered as the original's are.
            self._transaction = QgsTransaction.create([self.layer])
            if self._transaction is None:
                raise read_only(original)
            stack.callback(sip.delete, self._transaction)
        if not self.layer.startEditing():
            raise read_only(original)

    def ids_of(self, fids: Collection[int]) -> dict[int, int]:
        """Its ids of some of the original's saved features."""
        ours, theirs = self.layer.dataProvider(), self._original.dataProvider()
        if not fids or is_sqlite(self._original):
            return {fid: fid for fid in fids}
        # PostGIS numbers the features of a text key as it reads them.
        key = theirs.pkAttributeIndexes() if self.is_database else []
        request = attributes_request(-1).setSubsetOfAttributes(key)

        def named(provider: QgsVectorLayer) -> dict[object, int]:
            rows = enumerate(provider.getFeatures(request))
            return {tuple(str(f[i]) for i in key) or row: f.id() for row, f in rows}

        own = named(ours)
        return {fid: own[name] for name, fid in named(theirs).items() if name in own}

    def save(self) -> QgsVectorLayer:
        """Save its edits, and return a layer that shows what was saved. Raises InputError."""
        if self._transaction is not None:
            _begin(self._transaction, self.layer, self._stack)
        if not self.layer.commitChanges():
            raise not_saved(self._original, self.layer.commitErrors())
        if self.is_database:
            return self.layer
        sip.delete(self.layer)  # a file's driver may remember what it could not write
        return self._opened()

    def _opened(self) -> QgsVectorLayer:
        options = QgsVectorLayer.LayerOptions(False)
        options.skipCrsValidation = True
        original = self._original
        layer = QgsVectorLayer(self._source, original.name(), original.providerType(), options)
        self._stack.callback(lambda: sip.isdeleted(layer) or sip.delete(layer))
        if not layer.isValid():
            raise read_only(original)
        if not self.is_database:
            layer.setProviderEncoding(original.dataProvider().encoding())
        return layer


@contextmanager
def stand_in(layer: QgsVectorLayer) -> Iterator[StandIn]:
    """A copy of the file, or the PostGIS table itself in a transaction that is then undone."""
    with ExitStack() as stack:
        is_server = layer.providerType() == "postgres"
        source = (
            layer.source() if is_server else _copy(layer, stack.enter_context(scratch_folder()))
        )
        yield StandIn(layer, source, stack)


def _begin(transaction: QgsTransaction, layer: QgsVectorLayer, stack: ExitStack) -> None:
    is_begun, error = transaction.begin(0)
    if not is_begun or layer.dataProvider().transaction() is None:
        raise not_saved(layer, [error])
    stack.callback(transaction.rollback)
    for statement in (f"SET LOCAL lock_timeout = '{_LOCK_SECONDS}s'", STRICT):
        is_done, error = transaction.executeSql(statement)
        if not is_done:
            raise not_saved(layer, [error])


def _copy(layer: QgsVectorLayer, folder: Path) -> str:
    """Return the copy's source. Only SQLite may open its files: another's close drops its locks."""
    path = source_file(layer)
    copy = folder / path.name
    try:
        if is_sqlite(layer):
            with closing(for_reading(path)) as old, closing(sqlite3.connect(copy)) as new:
                old.execute("BEGIN")
                old.execute("SELECT count(*) FROM sqlite_master")  # a backup would wait for ever
                old.backup(new)
        elif path.is_dir():
            shutil.copytree(path, copy, copy_function=shutil.copyfile)
        else:
            for file in files_of(layer):
                shutil.copyfile(file, folder / file.name)
    except (OSError, sqlite3.Error) as error:
        message = tr(
            "The change could not be tried on a temporary copy of “{layer}”. Check that the disk "
            "has free space, and try again.",
            layer=layer.name(),
        )
        raise InputError(message, details=repr(error)) from error
    if layer.providerType() == "spatialite":
        uri = QgsDataSourceUri(layer.source())
        uri.setDatabase(str(copy))
        return str(uri.uri(False))
    parts = {**source_parts(layer), "path": str(copy)}
    return str(QgsProviderRegistry.instance().encodeUri("ogr", parts))
