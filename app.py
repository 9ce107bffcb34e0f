"""Starts the dashboard: `streamlit run app.py`."""

import streamlit as st

from drsc_ui.server.lifespan import lifespan
from drsc_ui.shell.navigation import route
from drsc_ui.stage.routes import routes

if __name__ == "__main__":  # Streamlit runs this file for each visitor's every move
    route().run()
else:  # and the server imports it once
    app = st.App(__file__, routes=routes(), lifespan=lifespan)
