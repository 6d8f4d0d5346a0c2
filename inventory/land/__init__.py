"""Which rows are units, and which land is whose."""
