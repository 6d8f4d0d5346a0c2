"""The search for a plan whose prescriptions are too many to list, and are asked for by price."""
