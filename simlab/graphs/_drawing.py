"""The picture of an event graph. Imported only when one is drawn, as it needs matplotlib."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from simlab._still import WIDTH, png_of
from simlab.graphs._layout import Node, Points, Router, place
from simlab.graphs._rules import Graph

_NOTE_HEIGHT = 0.18
_NARROWEST = 4.6  # inches, for a ring of nodes

# Kinds differ in shape as well as in colour, so that they can be told apart in grey.
_ARCS: dict[str, dict[str, Any]] = {
    "timed": {"color": "#222222", "linewidth": 2.2},
    "zero delay": {"color": "#0072B2", "linewidth": 0.9},
    "cancels": {"color": "#D55E00", "linewidth": 1.4, "linestyle": "--"},
    "initial": {"color": "#009E73", "linewidth": 1.2},
}
_NODES: dict[str, dict[str, Any]] = {
    "_ordinary": {"facecolor": "#f2f2f2", "edgecolor": "#222222"},
    "state event": {"facecolor": "#f5e4ed", "edgecolor": "#CC79A7", "linewidth": 3},
    "can be merged away": {"facecolor": "#ddf0fb", "edgecolor": "#0072B2", "linestyle": ":"},
    "never started": {"facecolor": "white", "edgecolor": "#D55E00", "linestyle": "--"},
}
_TAG = {"boxstyle": "circle,pad=0.2", "facecolor": "white", "edgecolor": "#999999"}


def png(graph: Graph) -> bytes:
    size = WIDTH, _height(graph, WIDTH) + 0.35
    figure = Figure(figsize=size, facecolor="white", layout="constrained")
    ax = figure.subplots()
    draw(graph, ax)
    if ax.get_legend_handles_labels()[0]:
        figure.legend(loc="outside upper center", ncols=7, frameon=False, fontsize=8.5)
    return png_of(figure)


def draw(graph: Graph, ax: Axes) -> None:
    width = float(np.clip(ax.figure.bbox.width / ax.figure.dpi, _NARROWEST, WIDTH))
    height = _height(graph, width)
    lines = _notes(graph, width)
    notes = _NOTE_HEIGHT * len(lines)
    ax.set(xlim=(-width / 2, width / 2), ylim=(-(height + notes) / 2, (height - notes) / 2))
    ax.set_aspect("equal")
    ax.set_axis_off()
    size = complex(width, height - notes)
    nodes = place(graph.events, graph.arcs | graph.cancelling, graph.initial, size)
    if not nodes:
        ax.text(0, 0, "No event was scheduled.", ha="center")
    _draw_arcs(graph, nodes, ax)
    _draw_nodes(graph, nodes, ax)
    if lines:
        ax.text(-width / 2, ax.get_ylim()[0], "\n".join(lines), fontsize=9, parse_math=False)


def _notes(graph: Graph, width: float) -> list[str]:
    """The numbered conditions, in lines that fit across the picture."""
    notes = (f"{n}: if {text}" for n, text in enumerate(graph.conditions.values(), start=1))
    wrap = textwrap.TextWrapper(round(90 * width / WIDTH), subsequent_indent="    ").wrap
    return [line for note in notes for line in wrap(note)]


def _height(graph: Graph, width: float) -> float:
    count = len(graph.events)
    ring = 1.5 if count <= 2 else min(1.3 + 0.42 * count, 8)
    return ring + _NOTE_HEIGHT * len(_notes(graph, width))


def _draw_arcs(graph: Graph, nodes: dict[str, Node], ax: Axes) -> None:
    kinds = {"timed": graph.timed, "zero delay": graph.zero_delay, "cancels": graph.cancelling}
    tags = {arc: str(number) for number, arc in enumerate(graph.conditions, start=1)}
    router = Router(nodes)
    paths: dict[str, list[Points]] = {kind: [] for kind in kinds}
    arcs = [(kind, arc) for kind in kinds for arc in sorted(kinds[kind])]
    for kind, arc in sorted(arcs, key=lambda item: len(set(item[1])) == 1):  # loops give way
        paths[kind].append(path := router.arc(*arc))
        if arc in tags:
            at = path[len(path) // 2]
            ax.text(at.real, at.imag, tags[arc], ha="center", va="center", fontsize=8, bbox=_TAG)
    paths["initial"] = [router.initial(name) for name in sorted(graph.initial)]
    for kind in paths:
        _draw_arrows(kind, paths[kind], ax)


def _draw_arrows(kind: str, paths: list[Points], ax: Axes) -> None:
    if not paths:
        return
    shafts, heads = [], []
    for path in paths:
        tip = path[-1]
        end = max(np.flatnonzero(abs(path - tip) > 0.11), default=0)
        back = (path[end] - tip) / abs(path[end] - tip)
        shafts += [*path[: end + 1], complex(np.nan, np.nan)]
        heads.append(tip + back * np.array([0, 0.14 + 0.05j, 0.14 - 0.05j]))
    ax.plot(np.real(shafts), np.imag(shafts), label=kind, clip_on=False, **_ARCS[kind])
    _fill(heads, ax, facecolor=_ARCS[kind]["color"])


def _draw_nodes(graph: Graph, nodes: dict[str, Node], ax: Axes) -> None:
    kind_of = dict.fromkeys(nodes, "_ordinary")
    kind_of |= dict.fromkeys(graph.mergeable, "can be merged away")
    kind_of |= dict.fromkeys(graph.state_events, "state event")
    kind_of |= {name: "never started" for group in graph.missing_initial for name in group}
    around = np.exp(2j * np.pi * np.linspace(0, 1, 120))
    for kind, style in _NODES.items():
        if outlines := [nodes[name].rim(around) for name in nodes if kind_of[name] == kind]:
            _fill(outlines, ax, label=kind, **style)
    for node in nodes.values():
        x, y = node.centre.real, node.centre.imag
        ax.text(x, y, node.text, ha="center", va="center", fontsize=9.5, parse_math=False)


def _fill(shapes: list[Points], ax: Axes, **style: Any) -> None:
    corners = [np.column_stack([shape.real, shape.imag]) for shape in shapes]
    ax.add_collection(PolyCollection(corners, zorder=2.5, clip_on=False, **style), autolim=False)
