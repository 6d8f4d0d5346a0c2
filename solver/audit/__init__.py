"""The check of every plan against every rule, in unrounded figures and without the solver."""

from ...domain.moved import names_of

__getattr__ = names_of(__name__, "checks")
