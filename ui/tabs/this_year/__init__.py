"""The tab “This year”."""
