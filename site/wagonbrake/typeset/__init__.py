"""Expression trees set as formulas: one layout, written as MathML or as plain text."""
