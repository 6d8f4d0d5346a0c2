"""From prescriptions and a scenario to an audited plan."""

from ..domain.windows_runtime import load_runtime

load_runtime()
