"""Units to new units: keeping the register up to date."""
