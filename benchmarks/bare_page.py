"""The floor for a redraw: one slider, and one scatter plot of as many points as Simmons has."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

st.set_page_config(layout="wide")
st.header("Bare page")
x, y = np.random.default_rng(st.slider("τ₁", 0, 100, 50)).normal(size=(2, 1137))
st.plotly_chart(go.Figure(go.Scatter(x=x, y=y, mode="markers")), key="figure-embedding")
