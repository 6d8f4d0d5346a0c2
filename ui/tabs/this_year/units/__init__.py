"""The tab “This year”: edit and lock units, and see how one grows."""
