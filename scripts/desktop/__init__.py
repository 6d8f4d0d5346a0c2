"""Drives the real QGIS desktop, for the tests, the demo and screenshots."""
