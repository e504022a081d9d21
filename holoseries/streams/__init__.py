"""Lazy coefficients: one small node class for each operation."""
