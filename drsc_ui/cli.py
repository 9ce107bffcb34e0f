"""The `drsc` command: open the dashboard, open or cluster a file, save a page, or get datasets."""

import argparse
import codecs
import io
import os
import sys
import time
import unicodedata
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NoReturn

import drsc_core
from drsc_core.checkpoints import reported_to
from drsc_core.drawing import plotting
from drsc_core.drawing.colouring import BY, by_attribute
from drsc_core.errors import InputError
from drsc_core.inference.solver import METHOD
from drsc_core.io.datasets.catalogue import DATASETS
from drsc_core.parameters import PARAMETERS, Parameter
from drsc_core.wording import counted
from drsc_ui import saving
from drsc_ui.server.locations import APP_FOLDER
from drsc_ui.url.keys.files import READING

if TYPE_CHECKING:
    from drsc_core.clustering import Clustering
    from drsc_core.network import Network
    from drsc_ui.server.uploads import Upload

_PORT = Parameter("port", "", "The dashboard's port (default: 8501).", int, low=1, high=65_535)
_OPTIONS = [METHOD, *(parameter for name, parameter in PARAMETERS.items() if name != "k")]
_FIGURE = (plotting.KIND, plotting.WIDTH, plotting.COLOUR, plotting.SIZED, plotting.CROSSES)
_CLUSTER = "Cluster the network in a file: by default with DRSC, at the paper's own settings."
_PAGE = "Save the view at a link as one HTML file, which needs no server and no connection."
_SIGNS = str.maketrans(
    {"τ": "tau", "γ": "gamma", "α": "alpha", "β": "beta", "λ": "lambda", "−": "-", "≤": "<="}
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def _spelt_out(error: Any) -> tuple[str, int]:
    r"""Our own signs in letters, and anything else as an escape.

    >>> "τ₁ ≤ 李".encode("cp1252", "drsc_spell")
    b'tau1 <= \\u674e'
    """
    text = unicodedata.normalize("NFKC", error.object[error.start : error.end]).translate(_SIGNS)
    return text.encode("ascii", "backslashreplace").decode(), error.end


codecs.register_error("drsc_spell", _spelt_out)


def main(arguments: Sequence[str] | None = None) -> int:
    # A pipe on Windows is cp1252, which lacks τ and most of the world's names.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="drsc_spell")
    try:
        parser = _parser()
        given, passed_on = parser.parse_known_args(arguments)
        # Streamlit's own options all have a section, as in --server.headless=true.
        serves = given.command in (None, "open")
        if passed_on and (not serves or "." not in passed_on[0].partition("=")[0]):
            parser.error(f"unrecognized arguments: {' '.join(passed_on)}")
        commands = {"open": _open, "cluster": _cluster, "page": _page, "download": _download}
        command = commands.get(given.command, _serve)
        return command(argparse.Namespace(**vars(given), passed_on=passed_on))
    except InputError as error:
        _say(f"drsc: error: {error}")
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="drsc",
        description="With no command, open the dashboard. Streamlit's options, written as "
        "--section.option=value, are passed on.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"drsc {drsc_core.__version__}")
    _add_address_flags(parser, default=None)
    commands = parser.add_subparsers(dest="command")
    start = commands.add_parser("open", help="Start the dashboard on a file.", allow_abbrev=False)
    _add_file_flags(start)
    _add_address_flags(start, default=argparse.SUPPRESS)  # they may also come before the command
    commands.add_parser("download", help="Get the three datasets that are not bundled.")
    run = commands.add_parser("cluster", help=_CLUSTER, description=_CLUSTER, allow_abbrev=False)
    k = PARAMETERS["k"]
    run.add_argument("-k", "--k", type=_flag_type(k), help=f"{k.help} Suggested if left out.")
    run.add_argument(
        "-o",
        "--output",
        help="A .csv, .tsv, .xlsx, .graphml, .gexf or .json file, or a figure as .svg, .pdf or "
        ".png (default: print CSV).",
    )
    for parameter in _OPTIONS:
        _add_flag(run, parameter)
    run.add_argument("--confidence", action="store_true", help="Add each node's confidence.")
    for parameter in _FIGURE:
        _add_flag(run, parameter)
    _add_file_flags(run)
    page = commands.add_parser("page", help=_PAGE, description=_PAGE, allow_abbrev=False)
    page.add_argument("link", help='A link to Explore, in quotes: "/?dataset=karate&method=DRSC".')
    page.add_argument("-o", "--output", required=True, help="The .html file to write.")
    page.add_argument("--file", help="The network, for a link that was made with an upload.")
    page.add_argument("--labels", help="The true communities that were uploaded with it.")
    return parser


def _add_address_flags(parser: argparse.ArgumentParser, default: str | None) -> None:
    about_host = "The address to listen on (default: 127.0.0.1)."
    parser.add_argument("--host", default=default, help=about_host)
    parser.add_argument("--port", default=default, type=_flag_type(_PORT), help=_PORT.help)


def _add_file_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="The network, or - for standard input.")
    parser.add_argument("--labels", help="A file of true communities, joined by name.")
    for parameter in READING:
        _add_flag(parser, parameter)


def _reading_options(given: argparse.Namespace) -> dict[str, Any]:
    options = {parameter.name: getattr(given, parameter.name) for parameter in READING}
    columns = given.columns and [int(c) if c.isdecimal() else c for c in given.columns]
    return options | {"columns": columns}


def _add_flag(parser: argparse.ArgumentParser, parameter: Parameter) -> None:
    scope = f" For {', '.join(parameter.methods)}." if parameter.methods else ""
    how: dict[str, Any] = {"type": _flag_type(parameter)}
    if parameter.kind is bool:
        how = {"action": argparse.BooleanOptionalAction}
    elif parameter.name == "taus":
        how["nargs"] = "+"
    elif parameter.name == "columns":  # unlike a link, the flag takes names too
        how = {"nargs": "+"}
    legal = f" It is {parameter.legal}." if parameter.choices else ""
    flag = "--" + parameter.name.replace("_", "-")
    parser.add_argument(flag, default=parameter.default, help=parameter.help + legal + scope, **how)


def _flag_type(parameter: Parameter) -> Callable[[str], Any]:
    def parse(text: str) -> Any:
        try:
            return parameter.parsed(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from error

    return parse


def _say(message: str) -> None:
    print(" ".join(message.splitlines()), file=sys.stderr)


def _serve(given: argparse.Namespace) -> int:
    from streamlit.web.cli import main as streamlit

    chosen = {"--server.address": given.host, "--server.port": given.port}
    flags = [f"{flag}={value}" for flag, value in chosen.items() if value is not None]
    # Streamlit reads the theme and the server's settings from .streamlit beside the script.
    streamlit(["run", str(APP_FOLDER / "app.py"), *flags, *given.passed_on], prog_name="drsc")
    return 0


def _upload(path: str) -> "Upload":
    from drsc_core.io.source import read_file
    from drsc_core.limits import MAX_UPLOAD_BYTES
    from drsc_ui.server.uploads import Upload

    file = read_file(sys.stdin.buffer if path == "-" else path, MAX_UPLOAD_BYTES)
    return Upload(os.path.basename(file.name), file.data)


def _open(given: argparse.Namespace) -> int:
    from drsc_ui.server import uploads

    file, labels = _upload(given.file), given.labels and _upload(given.labels)
    options = _reading_options(given)
    outcome = uploads.read(file, labels, options)
    if outcome.reading.error:
        raise InputError(outcome.reading.error)
    if options["columns"]:  # a link holds them as positions
        options["columns"] = outcome.reading.columns or None
    uploads.opened = uploads.Opened(file, labels, options, outcome)
    return _serve(given)


def _download(given: argparse.Namespace) -> int:
    from drsc_core.io.datasets.downloads import locate

    failures, said = 0, {""}

    def say_once(status: str) -> None:
        if status not in said:
            said.add(status)
            _say(status)

    for dataset in DATASETS.values():
        try:
            if dataset.url:
                with reported_to(say_once):
                    print(f"{dataset.title}: {locate(dataset)}")
        except InputError as error:
            _say(f"drsc: error: {error}")
            failures += 1
    return 2 if failures else 0


def _check_inputs_are_spared(given: argparse.Namespace) -> None:
    sources = [path for path in (given.file, given.labels) if path and os.path.exists(path)]
    if os.path.exists(given.output) and any(os.path.samefile(given.output, s) for s in sources):
        raise InputError("The output would replace an input file. Give it another name.")


def _page(given: argparse.Namespace) -> int:
    from drsc_ui.handout import document, link, plan
    from drsc_ui.workers.dispatch import WorkerLost

    target = saving.checked_path(given.output, is_page=True)
    _check_inputs_are_spared(given)
    settings = link.settings_in(given.link)
    choice = link.choice_at(
        settings, *(path and _upload(path) for path in (given.file, given.labels))
    )
    if (colour := settings.get("colour", "")).startswith(BY):
        by_attribute(choice.subject.network, colour.removeprefix(BY))  # to refuse an unknown one
    planned, due = plan.plan_of(choice, settings), time.monotonic() + 1

    def progress(done: int, total: int) -> None:
        nonlocal due
        if time.monotonic() > due:
            due = time.monotonic() + 3
            _say(f"Frame {done:,} of {total:,}. Ctrl+C stops it.")

    if settings.get("view") not in (None, "embedding", "network", "play", "download"):
        _say(f"note: A page cannot hold view={settings['view']}, so it shows the embedding.")
    if planned.caveat:
        _say(f"note: {planned.caveat}")
    try:
        page = document.page_of(planned, progress)
    except WorkerLost as error:
        raise InputError("The work was ended, perhaps because memory ran out.") from error
    saving.write(page, target)
    frames = counted(len(planned.moves) + 1, "frame")
    _say(f"Saved {given.output}: {frames} in {plan.megabytes(len(page))}.")
    _say(f"note: {document.DISCLOSURE}")
    return 0


def _checked_output(given: argparse.Namespace) -> str | None:
    """Refuse it before any work is done. Gives the format, if it is a figure's."""
    from drsc_core.io.writing.results import OUTPUT_FORMATS, check_output_path

    suffix = os.path.splitext(given.output or "")[1].lower()
    image = suffix[1:] if suffix[1:] in plotting.IMAGES else None
    if image:
        saving.checked_path(given.output)
        if given.confidence:
            raise InputError("A figure does not show --confidence. Save a table for that.")
    elif unused := [one.name for one in _FIGURE if getattr(given, one.name) != one.default]:
        raise InputError(f"--{unused[0]} is for a figure. Give -o a .svg, .pdf or .png file.")
    elif given.output is not None:
        try:
            check_output_path(given.output)
        except InputError as error:
            if suffix in OUTPUT_FORMATS or os.path.isdir(given.output):
                raise
            raise InputError(f"{error} For a figure, use .svg, .pdf or .png.") from error
    if given.output is not None:
        _check_inputs_are_spared(given)
    return image


def _save_figure(
    network: "Network", result: "Clustering", image: str, given: argparse.Namespace
) -> tuple[str, ...]:
    """Gives the notes that are written on it."""
    from drsc_core.drawing.still import still_of

    looks = {name: getattr(given, name) for name in ("colour", "sized", "crosses")}
    picture = plotting.described(network, result, given.kind, **looks)
    still = still_of(picture, image, plotting.INCHES[given.width])
    saving.write(still.data, saving.checked_path(given.output))
    return still.notes


def _cluster(given: argparse.Namespace) -> int:
    from drsc_core.io.writing.results import clustering_bytes

    image = _checked_output(given)
    source = sys.stdin.buffer if given.file == "-" else given.file
    network = drsc_core.read_network(source, labels=given.labels, **_reading_options(given))
    options = {parameter.name: getattr(given, parameter.name) for parameter in _OPTIONS}
    result = drsc_core.cluster(network, given.k, **options)
    notes: list[str] = []
    sure = drsc_core.node_confidence(network, result, seed=given.seed) if given.confidence else None
    if given.output is None:
        sys.stdout.buffer.write(clustering_bytes(network, result, ".csv", confidence=sure))
        sys.stdout.flush()
    elif image:
        notes += _save_figure(network, result, image, given)
    else:
        drsc_core.write_clustering(network, result, given.output, confidence=sure)
    if network.labels is not None:
        wrong = drsc_core.misclustered(network.labels, result.labels)
        notes.append(f"Misclustered: {wrong:,} of {(network.labels >= 0).sum():,} labelled nodes.")
    for note in (*result.notes, *notes):
        _say(f"note: {note}")
    return 0
