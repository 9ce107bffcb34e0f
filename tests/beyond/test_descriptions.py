import networkx as nx
import numpy as np

from drsc_core import Network, suggest_k
from drsc_core.inference.k_search import ScoredSplit
from drsc_core.studies.communities import community_table
from drsc_core.studies.k_flow import flow, scored_splits


def test_the_best_connected_members_are_those_of_highest_degree():
    graph = nx.Graph(nx.karate_club_graph().edges)
    labels = np.array([int(node > 15) if node != 5 else -1 for node in graph])
    table = community_table(Network(graph), labels)
    assert table["best_connected"].tolist() == ["0, 2, 1", "33, 32, 31"]


def test_the_over_represented_label_is_neither_the_commonest_nor_a_lone_rarity():
    names = ("big", "small", "lone")
    truth = np.repeat([0, 1, 2, 0, 1], [11, 8, 1, 78, 2])
    network = Network(nx.to_numpy_array(nx.cycle_graph(100)), labels=truth, label_names=names)
    first = community_table(network, np.repeat([0, 1], [20, 80])).iloc[0]
    assert (first.commonest_label, first.over_represented_label) == ("big", "small")
    assert (first.share_here, first.share_overall) == (0.4, 0.1)


def test_no_label_is_over_represented_in_an_even_mix():
    network = Network(nx.to_numpy_array(nx.cycle_graph(8)), labels=[0, 1] * 4)
    assert set(community_table(network, np.repeat([0, 1], 4))["over_represented_label"]) == {""}


def test_the_flow_follows_a_group_that_holds_together_while_another_splits():
    splits = {2: "000011111111", 3: "222200001111", 4: "111133220000"}
    scored = {k: ScoredSplit(np.array([*map(int, text), -1]), 0.0) for k, text in splits.items()}
    columns = flow(scored, np.repeat([7, 3, 5, -1], [4, 4, 4, 1]), at=3)
    assert [column.sizes.tolist() for column in columns] == [[4, 8], [4, 4, 4], [4, 2, 2, 4]]
    assert columns[1].arriving.tolist() == [[4, 0, 0], [0, 4, 4]]
    assert columns[1].spans.tolist() == [[2, 4], [3, 3], [3, 4]]
    assert columns[1].stable.tolist() == [True, False, False]
    assert columns[1].colours.tolist() == [7, 3, 5]
    assert [column.colours[0] for column in columns] == [7, 7, 7]


def test_the_column_at_the_k_in_use_is_the_result_and_not_the_quick_split():
    splits = {2: "000011111111", 3: "222200001111"}
    scored = {k: ScoredSplit(np.array([*map(int, text)]), 0.0) for k, text in splits.items()}
    column = flow(scored, np.repeat([7, 3, 5, -1], [2, 3, 6, 1]), at=3)[1]
    assert dict(zip(column.colours, column.sizes, strict=True)) == {7: 2, 3: 3, 5: 6}


def test_the_scores_that_are_drawn_are_those_behind_the_suggestion(dataset):
    scored = scored_splits(dataset("simmons"), range(2, 6))
    suggestion = suggest_k(dataset("simmons"))
    assert max(scored, key=lambda k: scored[k].score) == suggestion.k
    assert any(f"{scored[4].score / scored[3].score:.0%}" in why for why in suggestion.reasons)
