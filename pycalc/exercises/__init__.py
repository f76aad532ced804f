"""Exercises: inputs drawn from ranges, and the check that they make a fair task."""
