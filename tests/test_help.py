"""`help()` is enough to call anything public."""

import inspect
import re
from dataclasses import fields, is_dataclass

import pytest

import drsc_core
from drsc_core import textbook
from drsc_core.inference.solver import METHODS
from drsc_core.simulation.settings import LISTS, MODEL_PARAMETERS

PUBLIC = [getattr(drsc_core, name) for name in drsc_core.__all__ if name != "textbook"]
PUBLIC += [getattr(textbook, name) for name in textbook.__all__]
PUBLIC.append(drsc_core.DualRegularizedClustering.fit)
PUBLIC.remove(drsc_core.InputError)


def listed(thing, section):
    block = re.search(rf"^{section}:\n((?:(?: .*)?(?:\n|$))+)", inspect.getdoc(thing), re.M)
    return re.findall(r"^    (\w+):", block[1], re.M) if block else []


@pytest.mark.parametrize("thing", PUBLIC, ids=lambda thing: thing.__name__)
def test_every_parameter_is_listed_and_what_comes_back(thing):
    signature = inspect.signature(thing)
    if thing is drsc_core.Clustering:  # which nobody makes by hand
        assert is_dataclass(thing) and listed(thing, "Attributes") == [
            f.name for f in fields(thing)
        ]
        return
    assert listed(thing, "Args") == [name for name in signature.parameters if name != "self"]
    if inspect.isfunction(thing) and signature.return_annotation not in (None, "None"):
        assert "\nReturns:\n" in inspect.getdoc(thing)


def test_the_choices_are_named():
    assert all(f'"{method}"' in drsc_core.cluster.__doc__ for method in METHODS)
    assert all(f"`{n}`" in drsc_core.simulate_model.__doc__ for n in (*MODEL_PARAMETERS, *LISTS))


def test_a_slip_in_a_module_is_not_hidden_by_lazy_loading(monkeypatch):
    monkeypatch.setattr(drsc_core, "_load", lambda name: textbook.misspelt)
    monkeypatch.delitem(vars(drsc_core), "sweep")
    with pytest.raises(ImportError, match="misspelt"):
        from drsc_core import sweep  # noqa: F401
    assert not hasattr(drsc_core, "no_such_name")
