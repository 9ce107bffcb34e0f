"""Each lesson's words and controls. What it computes is in a file of its own, beside this one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from drsc_ui.learn import pipeline, rays, regularizing, traps, twice, walks, weak_signal
from drsc_ui.learn.slide import Slide
from drsc_ui.shell import controls
from drsc_ui.url import state

GLOSSARY_KEY = 7


@dataclass(frozen=True)
class Lesson:
    """Its texts are Markdown.

    Attributes:
        stage: Shows any controls that are not the stage's, and gives the slide that all choose.
        opens: The settings that it starts from, where those are not the defaults.
    """

    title: str
    question: str
    text: str
    prediction: str
    answers: tuple[str, ...]
    stage: Callable[[], Slide]
    opens: Mapping[str, Any] = field(default_factory=dict)


def _trap() -> Slide:
    trap = controls.tabs("trap", traps.TITLES)
    return traps.slide(trap, state.get(traps.SLIDERS[trap].name))


# In the order of teaching. A key is the lesson's number in a link, and so never changes.
LESSONS = {
    1: Lesson(
        "From edges to communities",
        "How do friendships become two groups?",
        "A karate club of 34 members once split in two. DRSC finds those two communities from the "
        "friendships alone, by turning each member into a point. Take the steps in turn, and "
        "click any member to follow them.",
        "Members 34 and 15 took the same side, with 17 friends and with 2. Their points will end",
        ("far apart", "close together"),
        lambda: pipeline.slide(*map(state.get, ("step", "round", "node", "edits"))),
    ),
    2: Lesson(
        "Why regularize",
        "Why add τ to every degree?",
        r"The plain Laplacian divides each edge by $\sqrt{d_i d_j}$, the degrees at its ends, so "
        r"that hubs do not dominate. DRSC divides by $\sqrt{(d_i + \tau)(d_j + \tau)}$. Here the "
        "regularizer τ starts at 0, which is the plain method. Break it, and then mend it.",
        "With τ = 0, five strangers hang from the club in a chain. The method will",
        ("keep the club's two sides", "lose the club's two sides"),
        lambda: regularizing.slide(
            controls.tabs("of", regularizing.TITLES), *map(state.get, ("share", "node", "edits"))
        ),
        opens={"of": "club"},
    ),
    8: Lesson(
        "Why twice",
        "What does regularizing twice add?",
        r"Dividing each entry by $\sqrt{(d_i + \tau)(d_j + \tau)}$ still leaves a hub with a "
        "larger row sum $d$ than the rest, and so with more of each eigenvector. What is new in "
        "DRSC is to run the same step again, on the Laplacian that the first round made.",
        "On a real network, with τ at its default, the second round will remove",
        ("most of the errors", "a few errors", "none"),
        lambda: twice.slide(controls.tabs("case", twice.titles()), state.get("times")),
    ),
    3: Lesson(
        "Why scale the rows",
        "Why not give the eigenvectors straight to k-means?",
        "This network is drawn from a DCSBM with two communities. A few of its nodes have many "
        "edges and most have few. Each node's row of eigenvector entries makes it a point.",
        "Given these points as they are, k-means will split the nodes by",
        ("their community", "their degree"),
        lambda: rays.slide(state.get("rows")),
        opens={"rows": "unsplit"},
    ),
    4: Lesson(
        "Weak signal",
        "What does one more eigenvector do?",
        "In a clean network, $K$ communities give $K$ large eigenvalues and then a drop, called "
        "the eigenvalue gap. So the older methods stop at $K$ eigenvectors. In this network there "
        "is hardly a drop.",
        "Using eigenvector K + 1 as well will give",
        ("more errors", "about as many", "far fewer"),
        lambda: weak_signal.slide(state.get("extra")),
    ),
    5: Lesson(
        "What γ does",
        "How far do DRSLIM's walks reach?",
        "DRSLIM is DRSC with one more step: before it takes eigenvectors, it adds up the walks of "
        "every length on $L_2$. So two nodes count as close if many walks join them. Each step is "
        r"multiplied by $e^{-\gamma}$, where γ is the walk decay. Here the walks start from one "
        "member of the karate club. Click any other to start there.",
        "As γ grows, the walks' weight will move to",
        ("the member's own friends", "members further off"),
        lambda: walks.slide(state.get("decay"), state.get("node")),
    ),
    6: Lesson(
        "When not to believe it",
        "Can the picture be tidy and still be wrong?",
        "On your own network there are no true labels, and so no crosses to mark the errors. "
        "Here they are hidden too. All that you have is the embedding, the eigenvalues, the "
        "modularity and the verdict.",
        "In pure noise, as K goes from 2 to 6, a clear gap will show at",
        ("some K", "no K"),
        _trap,
    ),
}
