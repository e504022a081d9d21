"""Series as sums of hypergeometric terms."""
