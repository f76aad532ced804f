"""Formulas by subject. Each runs on floats, NumPy arrays and expression trees."""
