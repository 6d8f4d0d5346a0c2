"""Small charts, painted by Qt: QGIS ships no chart library on every platform."""
