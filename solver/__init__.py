"""From prescriptions and a scenario to an audited plan."""
