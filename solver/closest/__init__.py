"""When no plan keeps every rule: the closest plan, its causes, and the changes that would help."""

from ...domain.moved import old_names

__getattr__ = old_names(__name__)
