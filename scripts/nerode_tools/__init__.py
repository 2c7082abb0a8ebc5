"""The tools around nerode-bench: the suite's runner, the regression gate and the report."""

import time

# The gate's budget includes the time that SciPy takes to load.
STARTED = time.monotonic()
