"""`python -m harvest_planner.engine` is the command line."""

import sys

from .cli.entry import main

sys.exit(main())
