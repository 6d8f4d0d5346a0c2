"""From a plan to tables and files."""
