"""Write a file so that it is either whole or not there."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pyogrio.errors import DataLayerError, DataSourceError

from ..domain.errors import cannot_write


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Yield a draft's path, and put the draft in place of `path` once it is written."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".writing-", dir=path.parent) as folder:
            draft = Path(folder, "draft" + path.suffix)
            yield draft
            draft.replace(path)
    except (OSError, DataSourceError, DataLayerError) as error:
        raise cannot_write(path, str(error)) from error
