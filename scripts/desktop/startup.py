"""What `qgis --code` runs. The tour begins once QGIS's event loop does."""

from qgis.PyQt.QtCore import QTimer

from desktop.session import run_session

QTimer.singleShot(0, run_session)
