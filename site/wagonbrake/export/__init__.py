"""Documents made from solutions: Word notes, workbooks and pictures."""
