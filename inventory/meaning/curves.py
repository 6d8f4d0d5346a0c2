"""The curves of a yield table, and how a unit finds its own."""

from __future__ import annotations

from collections.abc import Iterable

from ...domain.fields.species_names import recognised
from ...domain.species.yield_curve import YieldCurve
from ..formats.values import spelling


class Curves(dict[str, YieldCurve]):
    """The curves of a yield table, by the `spelling` of their names.

    One that is keyed by two columns is called “spruce II”. `second_key` is then that column's
    heading, and `classes` has its values for each first key.
    """

    def __init__(self, curves: Iterable[YieldCurve] = (), second_key: str | None = None) -> None:
        super().__init__({spelling(curve.name): curve for curve in curves})
        self.second_key = second_key
        self.classes: dict[str, list[str]] = {}

    def name_for(self, value: str) -> str | None:
        """The key for a curve's or a species' name. “Ec” finds the only curve of eucalyptus."""
        if spelling(value) in self or spelling(value) in self.classes:
            return spelling(value)
        kind = recognised(value)
        alike = [name for name in self.classes or self if kind and recognised(name) == kind]
        return alike[0] if len(alike) == 1 else None

    def find(self, value: str, site_class: str | None) -> YieldCurve | None:
        """Return the curve for a name and a site class, or None.

        A unit that names no class gets a curve only if there is no choice.
        """
        name = self.name_for(value) or spelling(value)
        classes = self.classes.get(name, ())
        if site_class is None and len(classes) == 1:
            site_class = classes[0]
        keyed = self.get(spelling(f"{name} {site_class}")) if site_class else None
        return keyed or self.get(name)
