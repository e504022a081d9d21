"""Exact fields, polynomials and linear algebra: the one package that uses FLINT and GMP."""
