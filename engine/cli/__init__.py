"""The `harvest-planner` command."""

from ...domain.moved import names_of

__getattr__ = names_of(__name__, "entry")
