from simlab.engine.combined import CombinedSimulation
from simlab.engine.solvers import solve
from simlab.models.oil_terminal import OilTerminal
from simlab.models.predator_prey import PredatorPrey

__all__ = ["CombinedSimulation", "OilTerminal", "PredatorPrey", "solve"]
