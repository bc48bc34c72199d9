"""Reading a learner's data: bytes into rows, rows into a table, cells into numbers."""
