"""Writing results: in each format, on one screen, and in the words of the command line."""
