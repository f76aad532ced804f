"""Fits, distributions and random draws. SciPy is imported only when a function needs it."""
