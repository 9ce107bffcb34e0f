"""A node's attributes in the inspector of a saved page."""

import networkx as nx

from drsc_ui.cli import main

HOSTILE = "<img src=x onerror=alert(1)>"


def test_a_saved_page_shows_a_nodes_attributes_as_text(tmp_path, browser):
    graph = nx.barbell_graph(5, 0)
    nx.set_node_attributes(graph, {node: {"age": 20 + node} for node in range(3)})
    graph.nodes[3].update({"<b>": HOSTILE, "score": 0.25})
    nx.write_gexf(graph, file := tmp_path / "graph.gexf")
    link, saved = "/?source=file&method=Auto&k=2&focus=3", tmp_path / "page.html"
    assert main(["page", link, "--file", str(file), "-o", str(saved)]) == 0
    with browser.new_page(offline=True) as page:
        page.goto(saved.as_uri())
        facts = page.locator("h4:text('Attributes') + dl > *")
        facts.first.wait_for()
        assert facts.all_text_contents() == ["<b>", HOSTILE, "score", "0.25"]
