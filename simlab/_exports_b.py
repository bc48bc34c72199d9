from simlab.engine.graph import EventGraph, event_graph
from simlab.engine.processes import ProcessSimulation, Resource

__all__ = ["EventGraph", "ProcessSimulation", "Resource", "event_graph"]
