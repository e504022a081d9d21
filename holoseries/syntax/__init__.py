"""Text and SymPy expressions as trees. Nothing here runs user text as code."""
