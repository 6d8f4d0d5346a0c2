"""The Harvest Planner dialog: small panels around one shared state."""
