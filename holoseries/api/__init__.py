"""The public objects: thin and immutable, with SymPy at their edges."""
