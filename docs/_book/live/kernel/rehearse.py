"""Runs in Pyodide, at build time. Importing what a browser will import leaves its bytecode."""

import importlib
import json
import marshal
import sys
import zipfile
from importlib.util import MAGIC_NUMBER, cache_from_source
from pathlib import Path

sys.dont_write_bytecode = False
LIBRARY = "/lib/python314.zip"
SOON = ["simlab.exercises", "matplotlib.pyplot", "matplotlib_inline.backend_inline", "tqdm"]
SCIPY = ["integrate", "interpolate", "optimize", "special", "stats"]

importlib.import_module("simlab_live").start(lambda module: False, lambda fraction: None)
sys.stdout, sys.stderr, sys.excepthook = sys.__stdout__, sys.__stderr__, sys.__excepthook__
shell = sys.modules["pyodide_kernel"].ipython_shell
shell.send_comm, shell.kernel._parent_header = lambda *message: None, {}  # there is no page
importlib.import_module("simlab.labs").first_slider()._repr_png_()
first = {name.split(".")[0] for name, module in sys.modules.items() if hasattr(module, "__file__")}
first.add("matplotlib_inline")  # Matplotlib looks for its entry point
Path("/scratch/first.json").write_text(json.dumps(sorted(first)))

for name in [*SOON, *(f"scipy.{part}" for part in SCIPY)]:
    importlib.import_module(name)

# The standard library is in an archive, for which an import writes nothing.
with zipfile.ZipFile(LIBRARY) as library:
    for module in list(sys.modules.values()):
        file = getattr(module, "__file__", None) or ""
        if file.startswith(f"{LIBRARY}/"):
            source = Path(file).relative_to(LIBRARY)
            code = compile(library.read(str(source)), file, "exec", dont_inherit=True)
            cached = Path(cache_from_source(f"/scratch/library/{source}"))
            cached.parent.mkdir(parents=True, exist_ok=True)
            cached.write_bytes(MAGIC_NUMBER + bytes(12) + marshal.dumps(code))
