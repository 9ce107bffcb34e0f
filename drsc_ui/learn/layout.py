"""A lesson's figures on the page, with the live stage where it has one."""

import streamlit as st

from drsc_ui.learn.slide import HEIGHT, Slide
from drsc_ui.shell.output import show_figure
from drsc_ui.stage.panel import connect, follow_the_hand, show_sliders
from drsc_ui.stage.parts import show_picture, show_scores
from drsc_ui.url import state


def show_slide(slide: Slide, name: str) -> None:
    if slide.live:
        slider, numbers = st.columns([1, 2], gap="medium", vertical_alignment="center")
        with slider:
            show_sliders("lesson", slide.live.sliders)
        with numbers:
            show_scores(slide.live.at(state.chosen()).run(), compact=True)
    connect(slide.live.choice if slide.live else None)
    columns = st.columns(len(slide.figures) + bool(slide.live), gap="medium")
    if slide.live:
        with columns[0]:
            show_picture(side=not slide.figures, height=HEIGHT + 40)
    for side, (figure, caption) in enumerate(slide.figures, 1):
        with columns[side - 1 + bool(slide.live)]:
            show_figure(figure, f"{name}-{side}", caption)
    st.info(f"**Takeaway.** {slide.takeaway}")
    follow_the_hand()
