"""From prescriptions and a scenario to an audited plan."""

from ..domain.system.windows_runtime import load_runtime

load_runtime()
