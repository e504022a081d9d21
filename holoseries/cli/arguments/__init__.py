"""Reading the command line. Nothing here imports SymPy or FLINT, so that help comes at once."""
