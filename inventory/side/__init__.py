"""The tables beside the units: yield curves and ready-made prescriptions."""
