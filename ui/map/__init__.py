"""The plan and the sample forest as styled QGIS layers."""
