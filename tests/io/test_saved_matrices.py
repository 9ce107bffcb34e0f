"""A matrix, saved in the ways that people save one, comes back the same or is refused."""

import random
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from sample_files import edges, read
from scipy import sparse

from drsc_core import InputError, Network

Rows = list[list[str]]


def grouped(rows: Rows) -> Rows:
    return [["", *(f"G{i // 3}" for i in range(len(rows[0]) - 1))], *rows]


def with_column(rows: Rows, place: int, title: str, cell: str) -> Rows:
    cells = [title, *(cell.format(i) for i in range(1, len(rows)))]
    return [[*row[:place], cell, *row[place:]] for row, cell in zip(rows, cells, strict=True)]


def with_totals(rows: Rows) -> Rows:
    def total(cells: list[str]) -> str:
        return str(sum(float(cell) for cell in cells if cell[-1:].isdigit()))

    rows = [[*rows[0], "Total"], *([*row, total(row[1:])] for row in rows[1:])]
    return [*rows, ["Total", *map(total, list(zip(*rows[1:], strict=True))[1:])]]


LAYOUTS = {
    "plain": lambda rows: rows,
    "remarks": lambda rows: with_column(rows, len(rows[0]), "Remarks", "seen"),
    "groups after the names": lambda rows: with_column(rows, 1, "Floor", "upper"),
    "groups before the names": lambda rows: with_column(rows, 0, "Floor", "upper"),
    "row numbers": lambda rows: with_column(rows, 0, "", "{}"),
    "groups on top": grouped,
    "merged groups on top": lambda rows: [["", "A", "", "B", *[""] * (len(rows[0]) - 4)], *rows],
    "groups below": lambda rows: [rows[0], grouped(rows)[0], *rows[1:]],
    "pivot": lambda rows: grouped([rows[0], ["from", *[""] * (len(rows[0]) - 1)], *rows[1:]]),
    "totals": with_totals,
    "blank names": lambda rows: [rows[0], *(["", *row[1:]] for row in rows[1:])],
    "one blank name": lambda rows: [*rows[:-1], ["", *rows[-1][1:]]],
    "prefixed": lambda rows: [[rows[0][0], *(f"to.{name}" for name in rows[0][1:])], *rows[1:]],
}
MAY_BE_REFUSED = ("groups below", "one blank name")


def saved_matrix(seed: int, layout: str, *, numbers: bool = False) -> tuple[str, str]:
    """The file, and its network as `edges` spells it."""
    rng = random.Random(seed)
    n, gap = rng.choice([5, 6, 9, 14, 70]), rng.choice(["0", "0", "", "NA", "NaN", "-"])
    diagonal, mark = rng.choice(["0", "1", "", "NA", "x", "NaN", "-1", gap]), rng.choice(",;\t")
    names = [str(101 + i) if numbers else f"{rng.choice(['Bo', 'Cy', 'Di'])}{i}" for i in range(n)]
    weights, top = np.zeros((n, n)), rng.choice([1, 9])
    for i, j in combinations(range(n), 2):
        if j == i + 1 or rng.random() < 0.3:
            weights[i, j] = weights[j, i] = rng.randint(1, top)
    rows = [[rng.choice(["", "name"]), *names]]
    for i, name in enumerate(names):
        rows.append([name, *(f"{weight:g}" if weight else gap for weight in weights[i])])
        rows[-1][i + 1] = diagonal
    text = "".join(mark.join(row) + "\n" for row in LAYOUTS[layout](rows))
    return text, edges(Network(weights, names))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_saved_matrix(layout: str) -> None:
    for seed in range(12):
        text, expected = saved_matrix(seed, layout)
        try:
            assert edges(read(text)) == expected, text
        except InputError:
            assert layout in MAY_BE_REFUSED, text


@pytest.mark.parametrize("layout", ["blank names", "one blank name", "prefixed"])
def test_a_saved_matrix_is_not_misread_for_want_of_names(layout: str) -> None:
    for seed in range(100, 140):
        text, expected = saved_matrix(seed, layout, numbers=seed % 3 == 0)
        try:
            assert edges(read(text)) == expected, text
        except InputError as error:
            assert "has no name" in str(error) and layout != "prefixed", text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("who,p,q,r\na,#REF!,0,2\nb,0,1,1\nc,3,0,0\nd,0,1,0\n", "line 2 is '#REF!'"),
        ("r,q,p,who\n2,0,1,a\n1,1,0,b\n0,0,3,c\n0,1,0,d\n", "as a matrix's columns do"),
    ],
)
def test_a_spoilt_matrix_is_no_edge_list(text: str, cause: str) -> None:
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_full_table_of_two_modes_names_the_other_reading() -> None:
    assert "'edgelist'" in read("who,p,q,r\na,1,44,5\nb,2,7,4\n").notes[0]
    assert "'edgelist'" not in " ".join(read("who,p,q,r\na,1,0,5\nb,2,7,4\n").notes)


def test_gaps_are_counted_and_the_diagonal_may_hold_anything() -> None:
    network = read(",a,b,c\na,self,NA,2\nb,NA,inf,1\nc,2,1,-1\n")
    assert edges(network) == "a-c:2 b-c"
    assert "Read 2 cells without a value, such as NA, as no edge." in network.notes


@pytest.mark.parametrize("form", [np.array, sparse.csr_array, pd.DataFrame])
def test_neither_the_diagonal_nor_rounding_is_a_fault(form: type) -> None:
    network = Network(form(np.array([[np.nan, 0.3, 0], [0.1 + 0.2, -1, 1], [0, 1, np.inf]])))
    assert edges(network) == "1-2:0.3 2-3"
    assert network.notes == ("Dropped 3 loops (an edge from a node to itself).",)
    assert (network.adjacency != network.adjacency.T).nnz == 0


def test_two_modes_are_kept_if_asked_or_if_the_square_is_not_symmetric() -> None:
    text = ",p,q,r\na,0,1,2\nb,1,0,3\nc,2,3,0\n"
    assert read(text).nodes == ("a", "b", "c") and "two_mode" in read(text).notes[0]
    assert read(text, two_mode=True).n_nodes == read(text.replace("b,1", "b,4")).n_nodes == 6


SIGNED = np.array([[1, 0.5, -0.25], [0.5, 1, 0.75], [-0.25, 0.75, 1]])
SIGNED_FILES = [
    pd.DataFrame(SIGNED, list("123"), list("123")).to_csv(),
    "from,to,weight\n1,2,0.5\n1,3,-0.25\n2,3,0.75\n",
    "*Vertices 3\n*Edges\n1 2 0.5\n1 3 -0.25\n2 3 0.75\n",
]


@pytest.mark.parametrize("source", [SIGNED, sparse.coo_array(SIGNED), *SIGNED_FILES])
def test_negative_weights(source: object) -> None:
    load = read if isinstance(source, str) else Network
    with pytest.raises(InputError, match="Set negative to 'drop'"):
        load(source)
    with pytest.raises(InputError, match="negative must be"):
        load(source, negative="keep")
    for negative, rest in (("drop", ""), ("absolute", " 1-3:0.25")):
        network = load(source, negative=negative)
        assert edges(network) == f"1-2:0.5{rest} 2-3:0.75"
        assert "negative weights of 1 edge" in " ".join(network.notes)
    if isinstance(source, str):
        assert edges(read(source, negative="drop", edge_weights=False)) == "1-2 2-3"
    assert SIGNED.min() < 0


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ends,Ends,Values\nlender,borrower,weight\na,b,7\nb,c,2\n", "a-b:7 b-c:2"),
        ("from,to\nSender id,Receiver id\n1,2\n2,3\n3,4\n", "1-2 2-3 3-4"),
        (",to a,to b,to c\na,x,1,2\nb,1,x,0\nc,2,0,x\n", "a-b a-c:2"),
        (",n,n,n\nfilm,p,q,r\nuser,,,\na,2,0,0\nb,0,3,1\n", "a-p:2 b-q:3 b-r"),
        (",G,G,H\n,p,q,r\na,2,NA,NA\nb,NA,3,1\n", "a-p:2 b-q:3 b-r"),
        ("-,8,6,2\n8,-,5,NA\n6,5,-,NA\n2,NA,NA,-\n", "1-2:8 1-3:6 1-4:2 2-3:5"),
        (",V1,V2,V3\n0,NA,X,9\n1,FR,NA,6\n2,NA,US,6\n", "FR-NA:6 NA-US:6 NA-X:9"),
        (",V1,V2,V3\n0,y,c,6\n1,x,a,8\n2,y,b,6\n3,a,c,3\n", "a-c:3 a-x:8 b-y:6 c-y:6"),
        (",V1,V2,V3,n2\n0,6,1,2,\n1,1,4,5,\n2,7,3,6,\n3,5,7,9,\n", "1-4:5 1-6:2 3-7:6 5-7:9"),
        ("V1,V2,V3,old,now\na,b,4,on,off\nc,b,7,off,on\n", "a-b:4 b-c:7"),
        ("who,p,q,r,Notes\na,1,1,0,ok\nb,1,1,1,ok\n", "a-p a-q b-p b-q b-r"),
    ],
)
def test_headers_and_marks_that_could_mislead(text: str, expected: str) -> None:
    assert edges(read(text)) == expected
