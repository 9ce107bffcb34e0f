"""What only a browser shows of Theory: its typesetting."""

# KaTeX does not throw: it prints what it cannot read in this red.
UNREADABLE = ".katex-error, .katex [style*='cc0000'], .katex [style*='204, 0, 0']"


def test_every_lemma_is_typeset(visit, url):
    page = visit(f"{url}/theory?theory=results&n=60")
    assert page.locator(".katex-display").count() == 15
    assert page.locator(UNREADABLE).all_inner_texts() == []
