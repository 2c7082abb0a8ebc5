"""The HTML report, its plots and CSV export: nerode-report."""
