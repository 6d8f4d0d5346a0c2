"""Print layouts of a plan, their export, and the Print tab."""
