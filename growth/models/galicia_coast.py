"""Maritime pine on the Galician coast, by Diéguez-Aranda and others (2009)."""

from .galicia_inland import InlandStands


class CoastStands(InlandStands):
    name, coast = "galicia_coast", 1


STANDS = CoastStands
