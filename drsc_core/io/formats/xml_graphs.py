"""GraphML and GEXF, from defusedxml's tree.

networkx's readers for them accept XML entities, know only some versions' namespaces, refuse a
mix of directed and undirected edges, and let an edge overwrite another with the same id.
"""

import re
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from drsc_core.errors import InputError
from drsc_core.io.formats.parsed import Parsed, from_records


def read_graphml(text: str, *, edge_weights: bool) -> Parsed:
    root, graph = _graph(text, "graphml")
    if graph.find(".//hyperedge") is not None:
        raise InputError("The GraphML file has hyperedges. Give each edge exactly two ends.")
    titles, defaults = {}, {"node": dict[str, str](), "edge": dict[str, str]()}
    for key in root.findall("key"):
        title = titles[key.get("id")] = key.get("attr.name") or key.get("id", "")
        for kind, values in defaults.items():
            if key.get("for", "all") in (kind, "all") and key.findtext("default"):
                values[title] = key.findtext("default", "")

    def attributes(element: Element) -> dict[str, str]:
        values = dict(defaults[element.tag])
        for data in element.findall("data"):
            if len(data) == 0:
                values[titles.get(data.get("key"), data.get("key", ""))] = data.text or ""
            elif (label := data.findtext(".//NodeLabel")) is not None:  # yEd
                values.setdefault("label", label.strip())
        return values

    nodes = [(_required(node, "id"), attributes(node)) for node in graph.iter("node")]
    edges = list(graph.iter("edge"))
    default = "true" if graph.get("edgedefault") == "directed" else "false"
    # igraph, yEd and Gephi number the ids, and keep the names in an attribute.
    serial = all(re.fullmatch(r"n?\d+(::n\d+)*", key) for key, _ in nodes)
    return from_records(
        nodes,
        [(_required(e, "source"), _required(e, "target"), attributes(e)) for e in edges],
        directed=sum(edge.get("directed", default) == "true" for edge in edges),
        name_keys=("name", "label") if serial else (),
        edge_weights=edge_weights,
    )


def read_gexf(text: str, *, edge_weights: bool) -> Parsed:
    _, graph = _graph(text, "gexf")
    titles, defaults = {}, {"node": dict[str, str](), "edge": dict[str, str]()}
    for group in graph.findall("attributes"):
        kind = group.get("class", "node")
        for attribute in group.findall("attribute"):
            title = attribute.get("title") or attribute.get("id", "")
            titles[kind, attribute.get("id")] = title
            if kind in defaults and attribute.findtext("default"):
                defaults[kind][title] = attribute.findtext("default", "")

    def attributes(element: Element, own: str) -> dict[str, str]:
        values = dict(defaults[element.tag])
        for value in element.findall("attvalues/attvalue"):
            key = value.get("for") or value.get("id", "")
            title = titles.get((element.tag, key), key)
            clash = title.lower() == own and own in element.attrib
            values[f"{title} (attribute)" if clash else title] = value.get("value", "")
        return values | ({own: element.attrib[own]} if own in element.attrib else {})

    edges = list(graph.iter("edge"))
    default = graph.get("defaultedgetype", "undirected")
    return from_records(
        [(_required(node, "id"), attributes(node, "label")) for node in graph.iter("node")],
        [(_required(e, "source"), _required(e, "target"), attributes(e, "weight")) for e in edges],
        directed=sum(edge.get("type", default) == "directed" for edge in edges),
        name_keys=("label",),
        edge_weights=edge_weights,
    )


def _graph(text: str, kind: str) -> tuple[Element, Element]:
    """The root and its one graph, with the namespaces taken off every tag."""
    # The text is decoded already, so the encoding that it declares no longer holds.
    text = re.sub(r"\A(\s*)<\?xml[^>]*\?>", r"\1", text, count=1)
    try:
        root = fromstring(text)
    except DefusedXmlException as error:
        raise InputError(
            "The file declares an XML entity, and entities are refused. Remove its DOCTYPE."
        ) from error
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    graphs = root.findall("graph")
    if root.tag != kind or len(graphs) != 1:
        raise InputError(
            f"Expected one <graph> inside <{kind}>, and found {len(graphs)} inside "
            f"<{root.tag[:40]}>. Export a single graph as GraphML or GEXF."
        )
    return root, graphs[0]


def _required(element: Element, name: str) -> str:
    if name not in element.attrib:
        raise InputError(f"The file has a <{element.tag}> without its {name}. Add it.")
    return element.attrib[name]
