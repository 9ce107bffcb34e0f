"""URL keys of an uploaded file."""

from drsc_core.io.options import NEGATIVE
from drsc_core.parameters import Parameter
from drsc_ui.url.keys.kinds import ListOf, choice, switch

_COLUMNS_HELP = "Source, target and perhaps weight: names, or positions from 0."

# The keywords of `read_network`. Each is also a flag of `drsc cluster` and `drsc open`.
READING = (
    Parameter("format", "Format", "What kind of file this is, if the guess is wrong.", str),
    Parameter("sheet", "Sheet", "The worksheet, or the file in a zip, with the edges.", str),
    switch("header", "First row is a header", "Whether the first row names the columns.", None),
    ListOf("columns", "", _COLUMNS_HELP, int, high=9999, most=3),
    Parameter("weight", "Weight", "The edge attribute or column to use as the weight.", str),
    switch("edge_weights", "Use edge weights", "Turn it off to count every edge as 1.", True),
    choice(
        "repeats",
        "Repeated edges",
        "An edge that is listed several times gets the largest of its weights, or their sum.",
        "max",
        "sum",
    ),
    choice(
        "negative",
        "Negative weights",
        "A negative weight, such as a correlation, is an error, is dropped, or counts by its size.",
        *NEGATIVE,
    ),
    switch(
        "two_mode",
        "Two-mode network",
        "Keep the two ends' names apart, so that person 1 and film 1 are different nodes.",
        None,
    ),
    Parameter("label_attribute", "True labels", "The node attribute with the true groups.", str),
    switch(
        "true_labels",
        "Has true labels",
        "Turn it off to take the labels file's columns only as attributes, and score nothing.",
        True,
    ),
)

KEYS = (
    Parameter("file", "", "A fingerprint of the uploaded network.", str),
    choice("start_k", "", "Which suggestion stands for a K that is not given.", "finest", "main"),
    *READING,
)
