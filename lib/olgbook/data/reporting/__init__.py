"""The country report: one module for each of its sections."""
