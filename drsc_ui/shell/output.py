"""Figures and tables, shown the same way on every page."""

from typing import Any

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from drsc_ui.url import state

Columns = dict[str, tuple[str, str | None, str]]


def show_figure(
    figure: go.Figure,
    key: str,
    caption: str,
    *,
    pinned_bar: bool = False,
    pick: bool = False,
    wide: bool = False,
) -> Any:
    """A figure with its caption. With `pick`, gives the `customdata` of a clicked point.

    A `wide` figure scrolls sideways when the screen is too narrow for it.
    """
    image = state.get("image")
    config = {
        "displaylogo": False,
        "displayModeBar": True if pinned_bar else "hover",
        "modeBarButtons": [["toImage", "zoom2d", "pan2d", "resetScale2d"]],
        "toImageButtonOptions": {
            "format": image,
            "filename": key,
            "scale": 3 if image == "png" else 1,
        },
    }
    box = st.container(key="wide-figure") if wide else st
    event = box.plotly_chart(
        figure,
        key=f"figure-{key}",
        config=config,
        alt=caption,
        on_select="rerun" if pick else "ignore",
        selection_mode="points",
    )
    st.caption(caption)
    points = event["selection"]["points"] if pick else []  # type: ignore[index]
    return points[0].get("customdata") if points else None


def show_table(table: pd.DataFrame, name: str, columns: Columns, **more: Any) -> None:
    """A table and its download. `columns` maps those to show to a title, a format and help."""
    present = {column: how for column, how in columns.items() if column in table}
    config = {
        column: st.column_config.NumberColumn(title, format=style, help=help or None)
        if style
        else st.column_config.TextColumn(
            title, help=help or None, width=_width(title, table[column])
        )
        for column, (title, style, help) in present.items()
    }
    st.dataframe(
        table[list(present)], hide_index=True, column_config=config, placeholder="–", **more
    )
    offer_csv(table, name)


def _width(title: str, words: pd.Series) -> int:
    """In pixels. The table's own guess cuts off a long word in its last rows."""
    return min(24 + 7 * max(len(str(word)) for word in (title, *words.head(100))), 300)


def degree_columns(table: pd.DataFrame, prefix: str = "") -> Columns:
    """`degree` is the total weight, as in the exports. With weights, `edges` counts the edges."""
    lead, style = ("Mean ", "%.1f") if prefix else ("", "%g")
    count = (f"{lead}degree".capitalize(), style, "A node's number of edges.")
    if f"{prefix}edges" not in table:
        return {f"{prefix}degree": count}
    weight = (f"{lead}total weight".capitalize(), style, "The sum of a node's edge weights.")
    return {f"{prefix}edges": count, f"{prefix}degree": weight}


def offer_csv(table: pd.DataFrame, name: str, label: str = "Download CSV") -> None:
    def contents() -> bytes:
        from drsc_core.io.writing.results import table_csv

        return table_csv(table)

    st.download_button(
        label, contents, f"{name}.csv", "text/csv", key=f"csv {name}", on_click="ignore"
    )
