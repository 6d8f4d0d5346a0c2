"""The columns that the record adds to the units. Their names fit in a shapefile."""

from __future__ import annotations

RECORD = "hp_record"  # the unit's story
FIRE_YEAR = "hp_fire"  # of the fire that killed this stand or the one before, until its next cut
DEAD = "hp_dead"  # the m³/ha that damage has killed, and that wait for their salvage
CURVE_SCALE = "hp_scale"  # what a thinned or damaged stand's yield curve is multiplied by
SOLD = "hp_sold"  # the lock that a sale made. It is a sale for as long as the lock is the same

OWN_COLUMNS = (RECORD, FIRE_YEAR, DEAD, CURVE_SCALE, SOLD)
