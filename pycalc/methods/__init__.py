"""Worked sections that topics write on their sheets."""
