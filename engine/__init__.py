"""The pipeline from a file to a plan, and its two doors: the command line and the worker."""

import os

from ..domain.system.windows_runtime import load_runtime

# Our matrices are small: threads inside numpy would only take cores from the search.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
load_runtime()  # before any library can load an older one
