"""Algebraic functions: their branches, and the differential equation that they satisfy."""
