from hypothesis import given
from hypothesis import strategies as st

from holoseries.syntax.term_lists import read_terms
from holoseries.syntax.term_lists.layouts import TermList, arranged
from holoseries.syntax.term_lists.plain import plain_terms
from holoseries.syntax.term_lists.rows import below_titles, rows_of

terms = st.lists(st.integers(-2000, 2000) | st.just(-(10**700)), min_size=2, max_size=8)


def the_long_way(text):
    lines, table = below_titles(text)
    table.rows = rows_of(lines)
    return arranged(table)


@given(terms, st.sampled_from([",", ", ", " ", "\n"]))
def test_a_list_reads_the_same_both_ways(terms, separator):
    text = separator.join(map(str, terms))
    assert plain_terms(text) == the_long_way(text) == TermList(terms, None)


@given(terms, st.sampled_from([",", ", ", ";", "; ", " ", "\t"]), st.integers(-3, 1000))
def test_columns_read_the_same_both_ways(terms, separator, first):
    text = "\n".join(f"{n}{separator}{term}" for n, term in enumerate(terms, first))
    assert plain_terms(text) == the_long_way(text) == TermList(terms, first)
    assert read_terms(f"# Saved\nn{separator}a(n)\n{text}\n") == TermList(terms, first)


def test_what_may_be_something_else_is_not_plain():
    for text in "1,000,2", "0 1\n1 1\n3 2", "0,1\n1;1", "1, 2,3":
        assert plain_terms(text) is None
