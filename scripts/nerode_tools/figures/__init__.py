"""Writes the figures of the docs from saved results: scripts/figures."""
