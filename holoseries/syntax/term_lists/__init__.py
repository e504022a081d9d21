"""Lists of terms and b-files, as people and programs save them: read right, or refused.

Text passes through `records` and `dialects`, which leave numbers, brackets and titles; `rows`
cuts that into cells, `layouts` tells indices from terms, and `cells` gives the numbers.
Long lists of integers mostly take the short way in `plain`.
"""

from holoseries.syntax.term_lists.encodings import decode
from holoseries.syntax.term_lists.layouts import TermList
from holoseries.syntax.term_lists.text import looks_like_terms, read_terms

__all__ = ["TermList", "decode", "looks_like_terms", "read_terms"]
