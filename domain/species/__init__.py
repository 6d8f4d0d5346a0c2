"""The growth models, and what each species grows as."""

from ..moved import names_of

__getattr__ = names_of(__name__, "answers")
