"""What a lab remembers from run to run, so that its stations keep their places."""

from copy import copy

from simlab.widgets.animation._log import LOSSES, Station
from simlab.widgets.animation._order import Route, Routes, routes_and_layers
from simlab.widgets.animation._recording import Recording

Key = tuple[str, str]  # a station's kind and name, which are the same in every run


def _key(station: Station) -> Key:
    return station.kind, station.name


class FloorPlan:
    """The stations stand as they did in the first run, with room for every route seen since.

    A run that lacks a station leaves its place empty. Only a new station starts a new plan.
    """

    def __init__(self) -> None:
        self.layers: list[list[Station]] = []
        self.legend: list[str] = []  # so that each kind of token keeps its look
        self.loss_rows = 1  # of room under each card, for "3 gave up" and the like
        self._route_kinds: dict[tuple[Key, Key], int | None] = {}

    def include(self, recording: Recording) -> tuple[Recording, Routes, list[list[Station]]]:
        """Return the recording with the plan's legend, and its routes and layers on the plan.

        A route that this run does not take has no traffic.
        """
        self.legend += [name for name in recording.legend if name not in self.legend]
        numbers = [self.legend.index(name) for name in recording.legend]
        recording = copy(recording)
        recording.kinds = {token: numbers[kind] for token, kind in recording.kinds.items()}
        recording.legend = list(self.legend)

        routes, layers = routes_and_layers(recording)
        stations = {_key(station): station for layer in self.layers for station in layer}
        if not all(_key(station) in stations for station in recording.cards):
            self.layers, self._route_kinds = layers, {}
        stations |= {_key(s): s for s in [*recording.cards, recording.entrance, recording.exit]}

        for (start, end), (_, kind) in routes.items():
            ends = _key(start), _key(end)
            self._route_kinds[ends] = kind if self._route_kinds.get(ends, kind) == kind else None
        for stays in recording.at.values():
            self.loss_rows = max(self.loss_rows, len({s.ending for s in stays} & set(LOSSES)))

        planned: Routes = {}
        for (start_key, end_key), kind in self._route_kinds.items():
            pair = stations[start_key], stations[end_key]
            planned[pair] = Route(routes[pair].traffic if pair in routes else 0, kind)
        return recording, planned, [[stations[_key(s)] for s in layer] for layer in self.layers]
