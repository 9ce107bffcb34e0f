import functools
import os

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("browsing", "page_runs", "walk")
os.environ["DRSC_OFFLINE"] = "1"  # no test may contact the real addresses
# Tests run side by side, where BLAS threads would only spin. This comes before NumPy is imported.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def dataset():
    """Load a dataset by name, or skip the test if its file is not on disk."""
    from drsc_core import InputError, load_dataset
    from drsc_core.io.datasets.catalogue import DATASETS

    loaded = {}

    def load(name):
        if name not in loaded:
            try:
                loaded[name] = load_dataset(name)
            except InputError:
                if not DATASETS[name].url:
                    raise
                pytest.skip(f"{name} is not on disk: run `drsc download` or set DRSC_DATA_DIR")
        return loaded[name]

    return load


@pytest.fixture(scope="session")
def wild():
    """Load a network of DRSC_NETWORKS_DIR by name, or skip the test."""
    from benchmarks import networks

    @functools.cache
    def load(name):
        if name not in networks.wild_names():
            pytest.skip(f"{name} is not on disk: set DRSC_NETWORKS_DIR")
        return networks.wild(name)

    return load
