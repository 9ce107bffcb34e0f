"""Why does any of this work?"""

from drsc_ui.learn.layout import choose_lesson, show_glossary, show_lesson
from drsc_ui.learn.lessons import LESSONS
from drsc_ui.shell.navigation import page
from drsc_ui.stage.panel import panel

with page("Learn"), panel():
    if (key := choose_lesson()) in LESSONS:
        show_lesson(key)
    else:
        show_glossary()
