"""The pipeline from a file to a plan, and its two doors: the command line and the worker."""
