"""All that imports QGIS or Qt. Of our other packages it knows only the domain."""
