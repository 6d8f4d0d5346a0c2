"""A search for the best solution of a 0-1 program. It knows no forestry.

`rounds` runs it, on a `program` that a `builder` has written.
docs/developing/search.md explains the steps.
"""

from ...domain.moved import old_names

__getattr__ = old_names(__name__)
