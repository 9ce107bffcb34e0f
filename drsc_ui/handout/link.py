"""From a link to the choice that Explore would show there, with no session.

Where the dashboard would warn and use a default, this refuses, since nobody is watching.
"""

from collections.abc import Mapping
from difflib import get_close_matches
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from drsc_core.errors import InputError
from drsc_core.simulation.models import model_from
from drsc_core.spectral.options import TUNING
from drsc_ui.handout.plan import check_nodes
from drsc_ui.results import runs
from drsc_ui.results.choice import Choice, acting
from drsc_ui.results.runs import Subject
from drsc_ui.server import uploads
from drsc_ui.server.uploads import Upload
from drsc_ui.shell.navigation import PAGES
from drsc_ui.url.keys import MODEL_KEYS, SETTINGS
from drsc_ui.url.keys.files import READING

_EXAMPLE = 'such as "/?dataset=karate&method=DRSC"'
_NOT_SETTINGS = ("embed", "embed_options", "leaving")


def settings_in(link: str) -> dict[str, Any]:
    """Those that differ from their defaults.

    >>> settings_in("http://localhost:8501/?dataset=karate&tau1=5&seed=0")
    {'dataset': 'karate', 'tau1': 5.0}
    """
    settings = {}
    for name, text in parse_qsl(_query_of(link.strip()), keep_blank_values=True):
        if name == "method" and text.endswith(" "):
            raise InputError(f"In a link, + is a space. Write method={text.strip()}%2B.")
        if name in SETTINGS:
            try:
                settings[name] = SETTINGS[name].parsed(text)
            except InputError as error:
                raise InputError(f"In the link, {error}") from error
        elif name not in _NOT_SETTINGS:
            hint = "".join(
                f" Did you mean {near}?" for near in get_close_matches(name, SETTINGS, 1)
            )
            raise InputError(f"In the link, {name!r} is not a setting.{hint}")
    return {name: value for name, value in settings.items() if value != SETTINGS[name].default}


def _query_of(link: str) -> str:
    try:
        parts = urlsplit(link)
    except ValueError as error:
        raise InputError(f"The link cannot be read ({error}). Give one {_EXAMPLE}.") from error
    if not (parts.query or parts.netloc or link.startswith(("/", "?"))):
        raise InputError(f"{link!r} is not a link to the dashboard. Give one {_EXAMPLE}.")
    if "=" in parts.path:
        raise InputError(f"The link needs a ? before its settings, {_EXAMPLE}.")
    # Any other path may be the base that a server was given.
    if (page := parts.path.rstrip("/").rpartition("/")[2].title()) in PAGES[1:]:
        raise InputError(f"This link leads to {page}, and only Explore can be saved as a page.")
    return parts.query


def choice_at(settings: Mapping[str, Any], file: Upload | None, labels: Upload | None) -> Choice:
    """A `file` takes the place of the upload that the link was made with."""
    given = {name: declared.default for name, declared in SETTINGS.items()} | dict(settings)
    if file:
        if given["source"] != "file" and settings.keys() & {"source", "dataset"}:
            raise InputError("The link names a network of its own, so leave --file out.")
        subject = _uploaded(given, file, labels)
    elif given["source"] == "file":
        raise InputError("This link was made with an uploaded network. Give that file with --file.")
    elif labels:
        raise InputError("--labels needs the network that they belong to. Give it with --file.")
    elif given["source"] == "simulate":
        model = model_from({name: settings[name] for name in MODEL_KEYS if name in settings})
        subject = runs.simulated(model, given["seed"])
    else:
        subject = runs.dataset(given["dataset"])
    if "focus" in settings and settings["focus"] not in subject.network.nodes:
        raise InputError(f"In the link, focus is {settings['focus']!r}, and no node has that name.")
    options = {name: settings[name] for name in (*TUNING, "exact") if name in settings}
    method = given["method"]
    return Choice(subject, given["k"] or subject.k, method, given["seed"], acting(method, options))


def _uploaded(given: Mapping[str, Any], file: Upload, labels: Upload | None) -> Subject:
    outcome = uploads.read(file, labels, {option.name: given[option.name] for option in READING})
    if (network := outcome.reading.network) is None:
        raise InputError(f"Could not read {file.name}. {outcome.reading.error}")
    if given["file"] not in (None, outcome.mark):
        raise InputError(f"This link was made for a different network than {file.name}.")
    check_nodes(network)  # before a suggestion, which takes long on a large one
    k = given["k"] or runs.starting_k(network, given["start_k"])
    return Subject(network, file.name, k, {"source": "file", "file": outcome.mark}, code="")
