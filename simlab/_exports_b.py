from simlab.engine.graph import EventGraph, event_graph

__all__ = ["EventGraph", "event_graph"]
