"""The textbook against the paper's tables, and the engine against the textbook."""

import numpy as np
import pytest
from reference import handed_to
from scipy.spatial.distance import pdist

from drsc_core import InputError, cluster, misclustered, textbook

# Misclustered nodes in the paper's table, on networks where k-means has one clear optimum.
PUBLISHED = {
    "karate": (0, 0, 0),
    "dolphins": (1, 4, 0),
    "polbooks": (3, 4, 2),
    "polblogs": (63, 65, 59),
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_it_gives_the_papers_counts_and_the_engines_split(dataset, name):
    network = dataset(name)
    for method, wrong in zip(textbook.__all__, PUBLISHED[name], strict=True):
        labels = getattr(textbook, method)(network.adjacency.toarray(), 2)
        assert misclustered(network.labels, labels) == wrong
        assert misclustered(labels, cluster(network, 2, method=method).labels) == 0


@pytest.mark.parametrize("options", [{}, {"tau1": 0, "k0": 0}, {"tau1": 40, "tau2": 0.3, "k0": 4}])
@pytest.mark.parametrize("method", textbook.__all__)
def test_the_engine_clusters_the_textbooks_points(dataset, method, options):
    network = dataset("football")
    options = options | ({"gamma": 1.5} if options and method == "drslim" else {})
    points = handed_to("k_means", network.adjacency.toarray(), 11, method, **options)
    ours = cluster(network, 11, method=method, **options).embedding
    np.testing.assert_allclose(pdist(ours), pdist(points), atol=1e-5)  # signs are arbitrary


@pytest.mark.parametrize(
    "a", [[[0, 1], [1, 0]], np.ones((2, 3)), np.triu(np.ones((4, 4))), -np.eye(3), np.zeros((3, 3))]
)
def test_it_refuses_what_the_paper_does_not_cover(a):
    with pytest.raises(InputError, match="dense symmetric"):
        textbook.drsc(a, 2)
