"""A network and a table of its nodes as GraphML or GEXF.

networkx's GEXF fails the format's schema, and declares doubles as single-precision floats.
"""

import re
from collections.abc import Iterator
from xml.sax.saxutils import quoteattr

import pandas as pd
from scipy import sparse

from drsc_core.drawing.looks import Looks
from drsc_core.network import Network
from drsc_core.wording import distinct

NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_TYPES = {"i": "long", "f": "double"}  # both formats name them alike
_GEXF = "http://www.gexf.net/1.2draft"
_GEXFS_OWN = ("label", "viz")  # networkx puts a node's name and looks under these


def graphml_lines(network: Network, table: pd.DataFrame) -> Iterator[str]:
    yield _DECLARATION + '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for key, title, kind in _attributes(table, ()):
        yield f'  <key id="d{key}" for="node" attr.name={title} attr.type="{kind}"/>\n'
    yield '  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'
    yield '  <graph edgedefault="undirected">\n'
    for name, values in _nodes(table):
        data = "".join(f'<data key="d{key}">{quoted[1:-1]}</data>' for key, quoted in values)
        yield f"    <node id={name}>{data}</node>\n"
    for ends, weight in _edges(network):
        yield f'    <edge {ends}><data key="weight">{weight}</data></edge>\n'
    yield "  </graph>\n</graphml>\n"


def gexf_lines(network: Network, table: pd.DataFrame, looks: Looks) -> Iterator[str]:
    yield _DECLARATION + f'<gexf xmlns="{_GEXF}" xmlns:viz="{_GEXF}/viz" version="1.2">\n'
    yield '  <graph defaultedgetype="undirected" mode="static">\n'
    yield '    <attributes class="node" mode="static">\n'
    for key, title, kind in _attributes(table, _GEXFS_OWN):
        yield f'      <attribute id="{key}" title={title} type="{kind}"/>\n'
    yield "    </attributes>\n    <nodes>\n"
    for (name, values), viz in zip(_nodes(table), _viz(looks), strict=True):
        data = "".join(f'<attvalue for="{key}" value={quoted}/>' for key, quoted in values)
        yield f"      <node id={name} label={name}><attvalues>{data}</attvalues>{viz}</node>\n"
    yield "    </nodes>\n    <edges>\n"
    for number, (ends, weight) in enumerate(_edges(network)):
        yield f'      <edge id="{number}" {ends} weight="{weight}"/>\n'
    yield "    </edges>\n  </graph>\n</gexf>\n"


def _viz(looks: Looks) -> Iterator[str]:
    for (r, g, b), (x, y), size in zip(looks.colours, looks.points, looks.sizes, strict=True):
        yield (
            f'<viz:color r="{r}" g="{g}" b="{b}"/><viz:position x="{x:.3f}" y="{y:.3f}" z="0.0"/>'
            f'<viz:size value="{size:.3f}"/>'
        )


def xml_text(text: str) -> str:
    """With U+FFFD in place of each character that XML cannot hold."""
    return NOT_IN_XML.sub("\ufffd", text)


def _attributes(table: pd.DataFrame, taken: tuple[str, ...]) -> Iterator[tuple[int, str, str]]:
    titles = distinct(map(xml_text, table.columns[1:]), taken)
    for key, (title, dtype) in enumerate(zip(titles, table.dtypes.iloc[1:], strict=True)):
        yield key, quoteattr(title), _TYPES.get(dtype.kind, "string")


def _quoted(value: object) -> str:
    # The formats take their types from Java, which has no "inf".
    is_text = isinstance(value, str)
    return quoteattr(xml_text(str(value)) if is_text else str(value).replace("inf", "Infinity"))


def _nodes(table: pd.DataFrame) -> Iterator[tuple[str, list[tuple[int, str]]]]:
    for name, *values in table.itertuples(index=False, name=None):
        present = [(key, _quoted(v)) for key, v in enumerate(values) if not pd.isna(v)]
        yield quoteattr(name), present


def _edges(network: Network) -> Iterator[tuple[str, float]]:
    upper, names = sparse.triu(network.adjacency, format="coo"), list(map(quoteattr, network.nodes))
    for row, column, weight in zip(upper.row, upper.col, upper.data, strict=True):
        yield f"source={names[row]} target={names[column]}", float(weight)
