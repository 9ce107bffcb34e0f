"""Each lesson's words and controls. What it computes is in a file of its own, beside this one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import streamlit as st

from drsc_ui.learn import pipeline, rays, regularizing, traps, walks, weak_signal
from drsc_ui.learn.slide import Slide
from drsc_ui.shell import controls
from drsc_ui.stage.panel import show_sliders
from drsc_ui.stage.sliders import Slider, geometric, whole
from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS


@dataclass(frozen=True)
class Lesson:
    """`stage` shows any controls but a live picture's, and gives the slide that they choose."""

    title: str
    question: str
    text: str
    stage: Callable[[], Slide]


_NODE = whole("node", "node")
_DECAY = Slider("decay", "γ", geometric(SETTINGS["decay"].low, SETTINGS["decay"].high, 120, 2))


def _slid(slider: Slider) -> Any:
    with st.container(width=260):
        show_sliders(slider.name, [slider])
    return state.get(slider.name)


LESSONS = {
    1: Lesson(
        "From edges to communities",
        "How does a list of friendships become two groups?",
        "A karate club of 34 members once split in two. DRSC finds that split from the friendships "
        "alone: it evens out a matrix, turns each member into a point, and groups the points. "
        "Take the seven steps in turn, and watch what happens to one member.",
        lambda: pipeline.slide(
            controls.segments("step", dict(enumerate(pipeline.STEPS, 1)), wrap=True), _slid(_NODE)
        ),
    ),
    2: Lesson(
        "Why regularize",
        "Why add τ to every degree?",
        "Scaling by degree stops hubs from dominating, but it inflates nodes that have almost no "
        "edges. A tiny clump that hangs by one link then looks like a perfect community. Adding τ "
        "to every degree tones such nodes down. Raise it from 0 on the political blogs.",
        lambda: regularizing.slide(state.get("share")),
    ),
    3: Lesson(
        "Why scale the rows",
        "Why not give the eigenvectors straight to k-means?",
        "In this simulated network a few nodes have many edges and most have few. A node's row of "
        "eigenvector entries points towards its community, but its length grows with the node's "
        "degree. Try the two ways of throwing the length away.",
        lambda: rays.slide(controls.segments("rows", rays.TITLES, wrap=True)),
    ),
    4: Lesson(
        "Weak signal",
        "What does one more eigenvector rescue?",
        "In a clean network, K communities give K large eigenvalues and then a drop, called the "
        "gap. With no drop, the order of eigenvectors K and K + 1 is close to an accident, and "
        "stopping at K can leave out the one that matters. Add extra ones.",
        lambda: weak_signal.slide(state.get("extra")),
    ),
    5: Lesson(
        "What γ does",
        "How far do DRSLIM's walks reach?",
        "DRSLIM counts two nodes as close if many walks join them, not only if an edge does. Each "
        "step of a walk is multiplied by e^−γ, so long walks fade, and a larger γ makes them fade "
        "sooner. Here the walks start from one member of the karate club.",
        lambda: walks.slide(_slid(_DECAY), _slid(_NODE)),
    ),
    6: Lesson(
        "When not to believe it",
        "Can the picture be tidy and still be wrong?",
        "k-means returns K groups whatever it is given, and coloured groups always look "
        "convincing. On your own network there will be no crosses to mark the errors, so learn "
        "to read the warnings in the spectrum.",
        lambda: traps.slide(controls.segments("trap", traps.TITLES, wrap=True)),
    ),
}
