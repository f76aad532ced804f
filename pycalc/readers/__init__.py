"""Readers of numbers and tables as people type, paste and save them."""
