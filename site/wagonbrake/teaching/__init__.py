"""Practice problems, variants for a class, and the marking of its answers."""
