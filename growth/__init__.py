"""From units to prescriptions: how each stand grows, and when it may be cut."""
