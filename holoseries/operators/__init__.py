"""Linear differential and recurrence operators with polynomial coefficients."""
