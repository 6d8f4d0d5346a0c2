"""The long-lived process behind the plugin."""

from ...domain.moved import names_of

__getattr__ = names_of(__name__, "loop")
