"""k-means with more than ten centres, against SciPy, scikit-learn and the definitions."""

import numpy as np
import pytest
from scipy.cluster.hierarchy import fcluster, ward
from sklearn.cluster import KMeans

from benchmarks.networks import wild, wild_names
from drsc_core import cluster, misclustered
from drsc_core.numerics import descent
from drsc_core.numerics.breeding import merged
from drsc_core.numerics.distances import lift
from drsc_core.numerics.kmeans import kmeans, nearest_centre, rough_centres


def centres_of(points, labels):
    return np.array([points[labels == each].mean(axis=0) for each in np.unique(labels)])


def cost(points, labels):
    return sum(
        np.square(points[labels == each] - points[labels == each].mean(axis=0)).sum()
        for each in set(labels)
    )


def test_merging_follows_scipys_ward_in_sets_of_any_size():
    rng = np.random.default_rng(0)
    crowds = [(rng.normal(size=(2, many, 3)), rng.integers(4, size=(2, many))) for many in (40, 25)]
    sets = [each for crowd in crowds for each in zip(*crowd, strict=True)]
    for (centres, sizes), found in zip(sets, merged(crowds, 12), strict=True):
        points = np.repeat(centres, sizes, axis=0)
        expected = centres_of(points, fcluster(ward(points), 12, "maxclust"))
        np.testing.assert_allclose(np.sort(found, axis=0), np.sort(expected, axis=0), atol=1e-4)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize("steps", [1, 2, 5])
@pytest.mark.parametrize("cells", [1, 10**9], ids=["one by one", "together"])
def test_a_descent_takes_hartigans_steps(monkeypatch, dtype, steps, cells):
    monkeypatch.setattr(descent, "BATCH_CELLS", cells)
    points = np.random.default_rng(1).normal(size=(600, 4))
    starts, expected = points[:51].reshape(3, 17, 4), []
    for start in starts:
        labels = np.square(points[:, None] - start).sum(axis=2).argmin(axis=1)
        for _ in range(steps - 1):
            sizes, own = np.bincount(labels), labels[:, None] == np.arange(17)
            squares = np.square(points[:, None] - centres_of(points, labels)).sum(axis=2)
            labels = (squares * sizes / np.where(own, sizes - 1, sizes + 1)).argmin(axis=1)
        expected.append(cost(points, labels))
    cloud = descent.Cloud(lift(points, dtype), lift(points, np.float64).T)
    assert sorted(descent.descend(cloud, starts, steps=steps)[1]) == pytest.approx(sorted(expected))


@pytest.mark.parametrize("spread", [0.1, 1e-6])
def test_every_one_of_many_uneven_clouds_gets_a_centre(spread):
    rng = np.random.default_rng(2)
    labels = np.repeat(np.arange(110), rng.integers(4, 60, size=110))
    points = rng.normal(size=(110, 20))[labels] + rng.normal(0, spread, (len(labels), 20))
    assert misclustered(labels, kmeans(points, 110, rng).labels) == 0
    assert misclustered(labels, nearest_centre(points, rough_centres(points, 110, 4, rng))) == 0


def test_as_many_centres_as_points_leave_each_alone():
    points = np.random.default_rng(3).normal(size=(12, 3))
    assert sorted(kmeans(points, 12, np.random.default_rng(0)).labels) == list(range(12))


@pytest.mark.parametrize(("name", "k"), [("email", 42), ("school", 11), ("cora", 25)])
def test_every_seed_beats_thirty_starts_of_scikit_learn(name, k):
    if name not in wild_names():
        pytest.skip(f"{name} is not in DRSC_NETWORKS_DIR")
    points = cluster(wild(name), k).embedding
    theirs = KMeans(k, n_init=30, random_state=0).fit(points).inertia_
    for seed in range(3):
        labels = kmeans(points, k, np.random.default_rng(seed)).labels
        assert cost(points, labels) <= theirs * (1 + 1e-9)
