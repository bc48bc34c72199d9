"""The source of a function or class, with everything that it needs to run on its own."""

import ast
import inspect
import sys
import textwrap
from itertools import accumulate
from typing import Any

import simlab


def source_of(thing: Any) -> str:
    """The text that defines a function or class, or "" where Python has not kept it."""
    try:
        return textwrap.dedent(inspect.getsource(thing)).rstrip()
    except (OSError, TypeError):
        pass
    # Python finds the methods of a class that was typed into a notebook, but not the class.
    methods = [source_of(method) for method in methods_of(thing)] if inspect.isclass(thing) else []
    if not methods or not all(methods):
        return ""
    bases = ", ".join(_base_name(base) for base in thing.__bases__)
    constants = [
        f"{name} = {value!r}"
        for name, value in vars(thing).items()
        if not name.startswith("_") and _is_literal(value)
    ]
    body = textwrap.indent("\n\n".join(constants + methods), "    ")
    return f"class {thing.__name__}({bases}):\n{body}"


def methods_of(cls: type) -> list[Any]:
    members = (getattr(m, "fget", getattr(m, "__func__", m)) for m in vars(cls).values())
    return [member for member in members if inspect.isfunction(member)]


def standalone(thing: Any, *imports: str, annotated: bool = True) -> str:
    """Imports, then constants, then helpers, then `thing` itself."""
    program = _Program(thing.__module__, set(imports), annotated)
    program.define(thing)
    head = sorted(program.imports, key=lambda line: (line.startswith("from"), line))
    parts = ["\n".join(head), "\n".join(program.constants), *program.definitions]
    return "\n\n".join(part for part in parts if part)


class _Program:
    def __init__(self, home: str, imports: set[str], annotated: bool) -> None:
        self.home, self.imports, self.annotated = home, imports, annotated
        self.constants: list[str] = []
        self.definitions: list[str] = []
        self.seen: set[str] = set()

    def define(self, thing: Any) -> None:
        self.seen.add(thing.__name__)
        source = source_of(thing)
        if not source or thing.__name__ == "<lambda>":
            self.definitions.append(f"# The source of {thing.__name__} is not available.")
            return
        source = source if self.annotated else _without_annotations(source)
        scope = _scope(thing)
        names = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Name)]
        local = {node.id for node in names if isinstance(node.ctx, ast.Store)}
        local |= {node.arg for node in ast.walk(ast.parse(source)) if isinstance(node, ast.arg)}
        for name in dict.fromkeys(node.id for node in names):
            if name in scope and name not in local | self.seen:
                self.provide(name, scope[name], thing.__module__)
        self.definitions.append(source)

    def provide(self, name: str, value: Any, user: str) -> None:
        self.seen.add(name)
        module = getattr(value, "__module__", None)
        if inspect.ismodule(value):
            alias = "" if name == value.__name__ else f" as {name}"
            self.imports.add(f"import {value.__name__}{alias}")
        elif getattr(simlab, name, None) is value is not None:
            self.imports.add(f"from simlab import {name}")
        elif _is_literal(value):
            self.constants.append(f"{name} = {value!r}")
        elif module == self.home and getattr(value, "__name__", None) == name:
            self.define(value)
        elif module and getattr(sys.modules.get(module), name, None) is value:
            self.imports.add(f"from {_shortest_home(module, name, value)} import {name}")
        elif user != "__main__":
            self.imports.add(f"from {user} import {name}")
        else:
            self.constants.append(f"# {name} comes from your notebook.")


def _without_annotations(source: str) -> str:
    """The same text, comments and all. A class keeps its fields, which a dataclass needs."""
    text, tree = source.encode(), ast.parse(source)  # the tree counts in bytes
    starts = [0, 0, *accumulate(map(len, text.splitlines(keepends=True)))]

    def start(node: Any) -> int:
        return starts[node.lineno] + node.col_offset

    def end(node: Any) -> int:
        return starts[node.end_lineno] + node.end_col_offset

    nodes = list(ast.walk(tree))
    fields = {part for node in nodes if isinstance(node, ast.ClassDef) for part in node.body}
    edits = []
    for node in nodes:
        if isinstance(node, ast.AnnAssign) and node not in fields:
            if node.value:
                edits.append((end(node.target), end(node.annotation), ""))
            else:
                edits.append((starts[node.lineno], text.index(b"\n", end(node)) + 1, ""))
        elif isinstance(node, ast.FunctionDef):
            parts = [node.returns, *ast.walk(node.args)]
            last = max((end(p) for p in parts if hasattr(p, "lineno")), default=start(node))
            for part in parts:
                if isinstance(part, ast.arg):
                    part.annotation = None
            header = f"def {node.name}({ast.unparse(node.args)})"
            edits.append((start(node), text.index(b":", last), header))
    for first, last, new in sorted(edits, reverse=True):
        text = text[:first] + new.encode() + text[last:]
    return text.decode()


def _scope(thing: Any) -> dict[str, Any]:
    """The names that a function, or the methods of a class, can see."""
    scope = {"sl": simlab, **getattr(sys.modules.get(thing.__module__), "__dict__", {})}
    for function in methods_of(thing) if inspect.isclass(thing) else [inspect.unwrap(thing)]:
        scope |= function.__globals__ | dict(inspect.getclosurevars(function).nonlocals)
    return scope


def _shortest_home(module: str, name: str, value: Any) -> str:
    """`matplotlib.axes`, where the class itself would say `matplotlib.axes._axes`."""
    parts = module.split(".")
    packages = [".".join(parts[:end]) for end in range(1, len(parts) + 1)]
    if module.startswith("simlab.widgets"):  # a learner has these from labs
        packages.insert(0, "simlab.labs")
    return next(p for p in packages if getattr(sys.modules.get(p), name, None) is value)


def _base_name(base: type) -> str:
    return f"sl.{base.__name__}" if getattr(simlab, base.__name__, None) is base else base.__name__


def _is_literal(value: Any) -> bool:
    if not isinstance(value, int | float | str | tuple | list | dict | set | None):
        return False
    try:
        return bool(ast.literal_eval(repr(value)) == value)
    except (ValueError, SyntaxError):
        return False
