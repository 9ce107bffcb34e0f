"""A lesson on the page: its question, its picture, and what came of trying."""

from typing import Any

import streamlit as st

from drsc_ui.learn import glossary
from drsc_ui.learn.diagram import show_diagram
from drsc_ui.learn.lessons import GLOSSARY_KEY, LESSONS, Lesson
from drsc_ui.learn.slide import Slide
from drsc_ui.shell import controls
from drsc_ui.shell.navigation import link_to
from drsc_ui.shell.output import show_figure
from drsc_ui.stage.panel import connect, follow_the_hand, show_sliders
from drsc_ui.stage.parts import mount, show_live_notes, show_picture, show_scores
from drsc_ui.url import state
from drsc_ui.url.keys import learn

_ORDER = [*LESSONS, GLOSSARY_KEY]
_TRIED = "lessons tried"


def _opening(key: int) -> dict[str, Any]:
    """The settings with which a lesson starts."""
    fresh = dict.fromkeys(parameter.name for parameter in learn.KEYS) | {"focus": None}
    return fresh | {"lesson": key} | dict(LESSONS[key].opens if key in LESSONS else {})


def choose_lesson() -> int:
    titles = {key: f"{n}\\. {one.title}" for n, (key, one) in enumerate(LESSONS.items(), 1)}
    with st.sidebar:
        key = state.get("lesson")
        st.radio(
            "Lesson",
            _ORDER,
            format_func=lambda one: titles.get(one, "Glossary"),
            **controls.tied("lesson", key, lambda one: state.update(**_opening(one))),
        )
        st.caption(
            "Seven lessons, about half an hour in all. You need only know what an eigenvector is. "
            "Click a dotted word for its meaning."
        )
    with st.container(key="aside"):
        mount("lesson", {"terms": glossary.meanings(), "present": state.get("present")})
    return key


def show_lesson(key: int) -> None:
    lesson, linked = LESSONS[key], glossary.linker()
    st.header(f"{_ORDER.index(key) + 1}\\. {lesson.question}", anchor=False)
    with st.container(key="lesson-page"):
        with st.container(key="lesson-question"):
            st.markdown(linked(lesson.text))
            answers = dict(enumerate(lesson.answers, 1))
            guess = state.get("guess") if state.get("guess") in answers else None
            label = f"**Predict.** {lesson.prediction}…"
            words = controls.bound("guess", guess, label=label, help=None)
            st.pills(options=list(answers), format_func=answers.__getitem__, **words)
        with st.container(key="lesson-picture"):
            with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
                slide = lesson.stage()
                if sliders := slide.live.sliders if slide.live else slide.sliders:
                    with st.container(key="lesson-sliders"):
                        show_sliders("lesson-sliders", sliders)
            _show_pictures(slide, key)
        with st.container(key="lesson-outcome"):
            _show_ways_on(slide, key)
            st.info(linked(slide.seen))
        with st.container(key="lesson-takeaway"):
            for note in slide.diagram.club.notes if slide.diagram and slide.diagram.club else ():
                st.warning(note)
            tried = st.session_state.setdefault(_TRIED, set())
            tried |= {key} if slide.is_tried else set()
            if slide.is_tried or (key in tried and slide.at):
                st.success(f"**Takeaway.** {_judged(lesson, slide, guess)}{linked(slide.takeaway)}")
            if slide.settings is not None:
                link_to("Explore", "Open this in Explore", slide.settings)
    follow_the_hand()


def _judged(lesson: Lesson, slide: Slide, guess: int | None) -> str:
    if guess is None:
        return ""
    right = lesson.answers[slide.answer - 1]
    if guess == slide.answer:
        return f"You predicted it: “{right}”. "
    return f"You predicted “{lesson.answers[guess - 1]}”, but it is “{right}”. "


def _show_pictures(slide: Slide, key: int) -> None:
    connect(slide.live.choice if slide.live else None)
    if slide.diagram:
        show_diagram(slide.diagram, str(key))
    if not slide.live:
        return
    run = slide.live.at(state.chosen()).run()
    show_scores(run, compact=True)
    if slide.chart:
        left, right = st.columns([5, 4], gap="medium")
        with left:
            show_picture(side=False, compact=True)
        with right:
            show_figure(slide.chart[0], f"lesson-{key}", slide.chart[1])
    else:
        show_picture(compact=True)
    show_live_notes(run)


def _show_ways_on(slide: Slide, key: int) -> None:
    """Back and Next go through the slide's stops, and then to the neighbouring lessons."""
    place = _ORDER.index(key)
    ways = [_opening(_ORDER[max(place - 1, 0)]), *slide.stops, _opening(_ORDER[place + 1])]
    label = "Next"
    if slide.at == len(slide.stops) - 1:
        following = LESSONS.get(_ORDER[place + 1])
        label = f"Next: {following.title if following else 'Glossary'}"
    with st.container(horizontal=True, vertical_alignment="center"):
        _button("Back", "back", dict(ways[slide.at]), disabled=not (place or slide.at))
        _button(label, "next", dict(ways[slide.at + 2]), type="primary")


def _button(label: str, way: str, settings: dict[str, Any], **more: Any) -> None:
    st.button(label, key=f"lesson-{way}", on_click=state.update, kwargs=settings, **more)


def show_glossary() -> None:
    st.header("Glossary", anchor=False)
    st.markdown(glossary.as_list())
    _button("Back", "back", _opening(_ORDER[-2]))
