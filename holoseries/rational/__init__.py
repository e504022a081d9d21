"""Rational functions, without factoring their denominators."""
