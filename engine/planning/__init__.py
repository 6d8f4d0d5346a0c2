"""The pipeline from a file of units to an audited plan."""
