"""The regression gate: nerode-regress."""
