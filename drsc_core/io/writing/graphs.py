"""A network and a table of its nodes as GraphML or GEXF.

networkx's GEXF fails the format's schema, and declares doubles as single-precision floats.
"""

from collections.abc import Iterator
from xml.sax.saxutils import quoteattr

import pandas as pd
from scipy import sparse

from drsc_core.network import Network

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_TYPES = {"i": "long", "f": "double"}  # both formats name them alike


def graphml_lines(network: Network, table: pd.DataFrame) -> Iterator[str]:
    yield _DECLARATION + '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for key, title, kind in _attributes(table):
        yield f'  <key id="d{key}" for="node" attr.name={title} attr.type="{kind}"/>\n'
    yield '  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'
    yield '  <graph edgedefault="undirected">\n'
    for name, values in _nodes(table):
        data = "".join(f'<data key="d{key}">{quoted[1:-1]}</data>' for key, quoted in values)
        yield f"    <node id={name}>{data}</node>\n"
    for ends, weight in _edges(network):
        yield f'    <edge {ends}><data key="weight">{weight}</data></edge>\n'
    yield "  </graph>\n</graphml>\n"


def gexf_lines(network: Network, table: pd.DataFrame) -> Iterator[str]:
    yield _DECLARATION + '<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n'
    yield '  <graph defaultedgetype="undirected" mode="static">\n'
    yield '    <attributes class="node" mode="static">\n'
    for key, title, kind in _attributes(table):
        yield f'      <attribute id="{key}" title={title} type="{kind}"/>\n'
    yield "    </attributes>\n    <nodes>\n"
    for name, values in _nodes(table):
        data = "".join(f'<attvalue for="{key}" value={quoted}/>' for key, quoted in values)
        yield f"      <node id={name} label={name}><attvalues>{data}</attvalues></node>\n"
    yield "    </nodes>\n    <edges>\n"
    for number, (ends, weight) in enumerate(_edges(network)):
        yield f'      <edge id="{number}" {ends} weight="{weight}"/>\n'
    yield "    </edges>\n  </graph>\n</gexf>\n"


def _attributes(table: pd.DataFrame) -> Iterator[tuple[int, str, str]]:
    for key, title in enumerate(table.columns[1:]):
        yield key, quoteattr(title), _TYPES.get(table[title].dtype.kind, "string")


def _nodes(table: pd.DataFrame) -> Iterator[tuple[str, list[tuple[int, str]]]]:
    for name, *values in table.itertuples(index=False):
        present = [(key, quoteattr(str(v))) for key, v in enumerate(values) if not pd.isna(v)]
        yield quoteattr(name), present


def _edges(network: Network) -> Iterator[tuple[str, float]]:
    upper, names = sparse.triu(network.adjacency, format="coo"), list(map(quoteattr, network.nodes))
    for row, column, weight in zip(upper.row, upper.col, upper.data, strict=True):
        yield f"source={names[row]} target={names[column]}", float(weight)
