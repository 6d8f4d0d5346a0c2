"""A plan, its sales, and how two plans differ."""
