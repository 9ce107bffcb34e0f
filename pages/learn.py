"""Why does any of this work?"""

import streamlit as st

from drsc_ui.learn.glossary import GLOSSARY
from drsc_ui.learn.layout import show_slide
from drsc_ui.learn.lessons import LESSONS
from drsc_ui.shell import controls
from drsc_ui.shell.navigation import link_to, page
from drsc_ui.stage.panel import panel
from drsc_ui.url import state

with page("Learn"), panel():
    titles = {number: f"{number}\\. {lesson.title}" for number, lesson in LESSONS.items()}
    titles[len(titles) + 1] = "Glossary"
    with st.sidebar:
        number = state.get("lesson")
        st.radio(
            options=list(titles), format_func=titles.__getitem__, **controls.bound("lesson", number)
        )
        st.caption(
            "Six lessons, about twenty minutes in all. You need only know what an eigenvector is."
        )

    if number in LESSONS:
        lesson = LESSONS[number]
        st.header(f"{number}\\. {lesson.question}", anchor=False)
        st.markdown(lesson.text)
        with st.container(horizontal=True, vertical_alignment="top", gap="medium"):
            slide = lesson.stage()
        show_slide(slide, f"lesson-{number}")
        with st.container(horizontal=True, vertical_alignment="center"):
            following = LESSONS[number + 1].title if number + 1 in LESSONS else "Glossary"
            st.button(f"Next: {following}", on_click=state.update, kwargs={"lesson": number + 1})
            link_to("Explore", "Open this in Explore", slide.settings)
    else:
        st.header("Glossary", anchor=False)
        st.markdown("\n".join(f"- **{term}.** {meaning}" for term, meaning in GLOSSARY.items()))
