"""Measures how often the gate is wrong: scripts/calibrate."""
