"""Where the app's script, pages and theme are: in the wheel, or at the top of a checkout."""

from pathlib import Path

_IN_WHEEL = Path(__file__).parents[1] / "_app"
APP_FOLDER = _IN_WHEEL if _IN_WHEEL.is_dir() else Path(__file__).parents[2]
