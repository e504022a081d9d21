"""Equations from terms."""
