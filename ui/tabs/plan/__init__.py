"""The first tab: the forest and the scenario."""
