"""What was measured and done in a forest, and the changes to its register."""
