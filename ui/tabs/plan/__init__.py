"""The forest, on the first tab, and the scenario, on the second."""
