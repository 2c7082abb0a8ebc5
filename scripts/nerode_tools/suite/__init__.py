"""The benchmark suite: its runner, scripts/bench, and its results."""
