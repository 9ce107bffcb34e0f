"""Starts the dashboard: `streamlit run app.py`."""

from drsc_ui.navigation import route

route().run()
