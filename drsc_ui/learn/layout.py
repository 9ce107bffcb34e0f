"""A lesson's figures on the page, with the live stage where it has one."""

import streamlit as st

from drsc_ui.learn.slide import HEIGHT, Slide
from drsc_ui.shell.output import show_figure
from drsc_ui.stage.parts import after_stage, show_picture, show_scores, show_sliders
from drsc_ui.url import state


def show_slide(slide: Slide, name: str) -> None:
    if slide.live:
        slider, numbers = st.columns([1, 2], gap="medium", vertical_alignment="center")
        with slider:
            show_sliders(slide.live)
        with numbers:
            show_scores(slide.live.at(state.chosen()).run(), compact=True)
    columns = st.columns(len(slide.figures) + bool(slide.live), gap="medium")
    if slide.live:
        with columns[0]:
            show_picture(side=not slide.figures, height=HEIGHT + 40)
    for side, (figure, caption) in enumerate(slide.figures, 1):
        with columns[side - 1 + bool(slide.live)], after_stage(f"figure-{side}"):
            show_figure(figure, f"{name}-{side}", caption)
    with after_stage("takeaway"):
        st.info(f"**Takeaway.** {slide.takeaway}")
