"""The library under the simlab course. Labs and exercises are imported on their own."""

from simlab.analysis.comparison import compare
from simlab.analysis.experiments import experiment
from simlab.analysis.fitting import fit
from simlab.analysis.formulas import machine_repair, mg1, mm1, mm1k, mmc, priority_delays
from simlab.analysis.intervals import Estimate, confidence_interval
from simlab.analysis.logs import summarize
from simlab.analysis.monte_carlo import integrate, sample_size
from simlab.analysis.output import autocorrelation, batch_means, paired_difference, welch
from simlab.analysis.precision import replicate_until
from simlab.analysis.rates import arrival_rates
from simlab.analysis.replication import replicate
from simlab.analysis.selection import select_best
from simlab.analysis.tallies import Tally, TimeAverage
from simlab.engine.continuous.combined import CombinedSimulation
from simlab.engine.continuous.solvers import solve
from simlab.engine.processes import (
    Interrupted,
    ProcessSimulation,
    Resource,
    Signal,
    Stock,
    Store,
    all_of,
    any_of,
)
from simlab.engine.simulation import Simulation
from simlab.files.demands import read_demands
from simlab.files.log import read_log
from simlab.files.trace import read_trace
from simlab.files.values import read_values
from simlab.graphs.event_graph import EventGraph, event_graph
from simlab.models.coin_game import CoinGame
from simlab.models.fixed_increment import fixed_increment
from simlab.models.inventory import Inventory
from simlab.models.lindley import lindley
from simlab.models.machine_shop import MachineShop
from simlab.models.normality import NormalityTest
from simlab.models.oil_terminal import OilTerminal
from simlab.models.periodic_review import PeriodicReview
from simlab.models.predator_prey import PredatorPrey
from simlab.models.queue import Queue
from simlab.models.time_warp import TimeWarp
from simlab.randomness.distributions import (
    Constant,
    Discrete,
    Distribution,
    Empirical,
    Exponential,
    Gamma,
    Lognormal,
    Normal,
    Poisson,
    Triangular,
    Uniform,
    Weibull,
)
from simlab.randomness.lehmer import Lehmer
from simlab.randomness.poisson_process import PoissonProcess
from simlab.randomness.schedule import Schedule
from simlab.visits import record

__all__ = [
    "CoinGame",
    "CombinedSimulation",
    "Constant",
    "Discrete",
    "Distribution",
    "Empirical",
    "Estimate",
    "EventGraph",
    "Exponential",
    "Gamma",
    "Interrupted",
    "Inventory",
    "Lehmer",
    "Lognormal",
    "MachineShop",
    "Normal",
    "NormalityTest",
    "OilTerminal",
    "PeriodicReview",
    "Poisson",
    "PoissonProcess",
    "PredatorPrey",
    "ProcessSimulation",
    "Queue",
    "Resource",
    "Schedule",
    "Signal",
    "Simulation",
    "Stock",
    "Store",
    "Tally",
    "TimeAverage",
    "TimeWarp",
    "Triangular",
    "Uniform",
    "Weibull",
    "all_of",
    "any_of",
    "arrival_rates",
    "autocorrelation",
    "batch_means",
    "compare",
    "confidence_interval",
    "event_graph",
    "experiment",
    "fit",
    "fixed_increment",
    "integrate",
    "lindley",
    "machine_repair",
    "mg1",
    "mm1",
    "mm1k",
    "mmc",
    "paired_difference",
    "priority_delays",
    "read_demands",
    "read_log",
    "read_trace",
    "read_values",
    "record",
    "replicate",
    "replicate_until",
    "sample_size",
    "select_best",
    "solve",
    "summarize",
    "welch",
]
