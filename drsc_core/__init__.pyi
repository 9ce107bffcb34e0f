# The public interface. `__init__.py` reads this list, and loads each name on first use.

from . import textbook as textbook
from .clustering import Clustering as Clustering
from .detect import cluster as cluster
from .drawing.plotting import plot as plot
from .errors import InputError as InputError
from .estimator import DualRegularizedClustering as DualRegularizedClustering
from .inference.confidence import node_confidence as node_confidence
from .inference.projection import project as project
from .inference.suggest import suggest_k as suggest_k
from .io.datasets.loading import load_dataset as load_dataset
from .io.reading.networks import read_network as read_network
from .io.writing.results import write_clustering as write_clustering
from .metrics import misclustered as misclustered
from .network import Network as Network
from .simulation.dcsbm import simulate_dcsbm as simulate_dcsbm
from .simulation.models import simulate_model as simulate_model
from .studies.designs import Experiment as Experiment
from .studies.experiments import run_experiment as run_experiment
from .studies.sweeps import sweep as sweep

__version__: str
