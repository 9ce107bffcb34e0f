import networkx as nx
import numpy as np
import pytest
from browsing import settle
from page_runs import clique_edges, query, upload, words

from drsc_ui.explore.names import carried


def test_a_button_takes_a_runner_up_and_each_has_a_reason(app):
    page = app(dataset="polblogs", view="suggest")
    assert "Suggested K: 2" in words(page.markdown)
    assert "every group that can be told from noise" in words(page.caption)
    next(button for button in page.button if button.label == "Use K = 11").click().run()
    assert not page.exception and query(page)["k"] == "11"


@pytest.mark.parametrize(
    "edges",
    [
        clique_edges("abcd"),
        b"a,x\nb,x\nc,x\nd,x\n",
        clique_edges("abcde", "fghij", "klmno") + b"y,z\n",
    ],
    ids=["clique", "star", "components"],
)
@pytest.mark.parametrize("view", ["suggest", "communities"])
def test_the_views_draw_awkward_networks(app, edges, view):
    page = upload(app(source="file", view=view), b"source,target\n" + edges)
    assert not page.error
    assert page.get("plotly_chart") if view == "suggest" else page.dataframe


def test_an_upload_says_when_its_k_is_unsure(app):
    graph = nx.random_geometric_graph(300, 0.11, seed=0)
    edges = "".join(f"n{one},n{other}\n" for one, other in graph.edges).encode()
    page = upload(app(source="file", start_k="main", view="suggest"), b"source,target\n" + edges)
    assert "only a guess" in words(page.caption) and "is unsure" in words(page.caption)
    assert "only a guess" not in words(page.number_input(key="k").set_value(30).run().caption)


def test_a_name_goes_into_the_link_and_the_table_and_can_be_taken_back(app):
    page = app(dataset="karate", view="communities")
    box = next(box for box in page.text_input if box.label == "Name of community 1")
    box.set_value(" <b>Ours ").run()
    assert page.dataframe[0].value["name"].tolist() == ["", "<b>Ours"]
    again = app(**query(page))
    box = next(box for box in again.text_input if box.value == "<b>Ours")
    box.set_value("").run()
    assert "names" not in query(again)


def test_a_members_name_stays_text(app):
    edges = clique_edges(["<i>a", "b", "c", "d"], "efgh") + b"<i>a,e\n"
    page = upload(app(source="file", view="communities"), b"source,target\n" + edges)
    assert any("&lt;i&gt;a" in part.proto.body for part in page.get("html"))


def test_a_name_is_carried_only_to_a_group_that_is_mostly_the_same():
    before = np.array([0, 0, 0, 0, 0, 0, 1, 1, 1, -1])
    after = np.array([2, 2, 2, 1, 1, 1, 0, 0, -1, 0])
    assert carried(("halved", "kept", "absent"), before, after) == ("kept",)


def test_names_follow_their_groups_to_another_k_and_back(app):
    edges = clique_edges("abcdef", "ghijkl", "mnopqrst") + b"a,g\nb,h\nc,i\nd,j\ne,k\nf,m\n"
    page = upload(app(source="file", view="communities"), b"source,target\n" + edges)

    def names_by_size(k):
        page.number_input(key="k").set_value(k).run()
        table = next(each.value for each in page.dataframe if "conductance" in each.value)
        return [(row.nodes, getattr(row, "name", "")) for row in table.itertuples()]

    names_by_size(3)
    for colour, name in enumerate(["eight", "six"]):
        page.text_input(key=f"name of colour {colour}").set_value(name).run()
    assert names_by_size(2) == [(12, ""), (8, "eight")]
    assert "“six”" in words(page.warning)
    assert names_by_size(3) == [(8, "eight"), (6, "six"), (6, "")]


def test_a_click_on_the_flow_sets_k_time_after_time(url, visit):
    page = visit(f"{url}/?dataset=karate&view=suggest")
    for bar, k in ((2, 3), (5, 4), (2, 3)):
        box = page.locator(".js-plotly-plot").first.locator(".bars .point").nth(bar).bounding_box()
        page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, delay=60)
        page.wait_for_url(f"**k={k}*")
        settle(page)
        assert page.get_by_role("spinbutton", name="K", exact=True).input_value() == str(k)
