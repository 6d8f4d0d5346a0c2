"""The Units tab: edit and lock units, and see how one grows."""
