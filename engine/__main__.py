"""`python -m harvest_planner.engine` is the command line."""

import sys

from .cli import main

sys.exit(main())
