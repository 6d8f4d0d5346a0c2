"""Numbers in QGIS expressions."""

from __future__ import annotations

from ...domain.language import language


def figure(expression: str, decimals: int = 0) -> str:
    """An expression that writes a number as the rest of the plugin does."""
    return f"format_number({expression}, {decimals}, '{language().locale}')"
