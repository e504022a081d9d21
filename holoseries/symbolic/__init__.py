"""The edge between SymPy expressions and the elements of our fields."""
