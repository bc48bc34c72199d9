"""Python and its packages, packed to start quickly. kernel/start.js unpacks them.

Compiling source is over half of the time of an import, and only the Python that will run the
bytecode can write it. So the build runs Pyodide once, in Deno, and imports what the lessons do.
That also shows which packages the first lab needs: the rest are fetched later.
"""

import gzip
import hashlib
import io
import json
import os
import shutil
import subprocess
import tarfile
import zipfile
from importlib import metadata
from pathlib import Path

from deno import find_deno_bin

from . import release
from .lessons import outline

HERE = Path(__file__).parent
INSTALLED = ["comm", "et_xmlfile", "ipywidgets", "openpyxl"]  # pure, and not in Pyodide's release
KERNEL_WHEELS = ["ipykernel", "piplite", "pyodide_kernel"]  # in JupyterLite's kernel extension
BYTECODE = ".cpython-314.pyc"

Files = dict[str, bytes]


def of_wheel(wheel: Path) -> Files:
    with zipfile.ZipFile(wheel) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def of_installed(name: str) -> Files:
    files = metadata.files(name) or []
    wanted = (file for file in files if ".." not in file.parts and file.suffix != ".pyc")
    return {file.as_posix(): file.locate().read_bytes() for file in wanted}


def of_course(top: Path) -> Files:
    paths = (path for path in top.glob("simlab/**/*") if path.is_file() and path.suffix != ".pyc")
    files = {path.relative_to(top).as_posix(): path.read_bytes() for path in paths}
    for path in top.glob("lessons/data/*.*"):  # where a wheel has them
        files[f"simlab/lessons/data/{path.name}"] = path.read_bytes()
    for path in top.glob("lessons/*.ipynb"):
        files[f"simlab/lessons/{path.name}"] = outline(path)
    return files | {"simlab_live.py": (HERE / "kernel/simlab_live.py").read_bytes()}


def rehearse(pyodide: Path, packages: dict[str, Files], scratch: Path) -> set[str]:
    """Leave bytecode in `scratch`, and return the top-level modules that the first lab needs."""
    for files in packages.values():
        for name, content in files.items():
            (path := scratch / "site-packages" / name).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
    allowed = ["--allow-read", "--allow-env", "--allow-sys", f"--allow-write={scratch}"]
    script = [HERE / "kernel/rehearse.js", pyodide, scratch]
    subprocess.run(
        [find_deno_bin(), "run", "--no-config", "--no-prompt", *allowed, *script],
        env=os.environ
        | {"DENO_NO_UPDATE_CHECK": "1", "NO_COLOR": "1", "DENO_DIR": str(scratch / "deno")},
        check=True,
        capture_output=True,
        text=True,
    )
    return set(json.loads((scratch / "first.json").read_text()))


def compiled(files: Files, folder: Path, keep_source: bool = False) -> Files:
    """The files, with bytecode for each module that the rehearsal compiled in `folder`."""
    result = dict(files)
    for source in (Path(name) for name in files if name.endswith(".py")):
        cached = source.parent / "__pycache__" / f"{source.stem}{BYTECODE}"
        if (folder / cached).exists():
            code = (folder / cached).read_bytes()
            code = code[:4] + b"\1" + bytes(11) + code[16:]  # PEP 552: do not look at the source
            if keep_source:
                result[cached.as_posix()] = code
            else:
                result[f"{source.as_posix()}c"] = code
                del result[source.as_posix()]
    return result


def as_tar(files: Files) -> bytes:
    """Gzipped, since a browser inflates that far faster than Pyodide unpacks a wheel."""
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode="w", format=tarfile.USTAR_FORMAT) as archive:
        for name, content in sorted(files.items()):
            if not name.endswith((".pyi", ".pxd", ".pyx", ".h", ".a")):  # for compilers and editors
                entry = tarfile.TarInfo(name)
                entry.size = len(content)
                archive.addfile(entry, io.BytesIO(content))
    return gzip.compress(file.getvalue(), 6, mtime=0)


def as_zip(files: Files) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in sorted(files.items()):
            archive.writestr(zipfile.ZipInfo(name), content)
    return file.getvalue()


def pack(pyodide: Path, top: Path, kernel_wheels: Path, scratch: Path, out: Path) -> None:
    """Write the runtime, an archive for each package, and the manifest that lists them."""
    packages = {name: of_wheel(wheel) for name, wheel in release.wheels(pyodide).items()}
    packages |= {name: of_wheel(next(kernel_wheels.glob(f"{name}-*"))) for name in KERNEL_WHEELS}
    packages |= {name: of_installed(name) for name in INSTALLED} | {"simlab": of_course(top)}
    first = rehearse(pyodide, packages, scratch)

    def publish(name: str, suffix: str, content: bytes) -> release.Json:
        """Named by its content, so a newer site costs a browser only what has changed."""
        file = f"{name}-{hashlib.sha256(content).hexdigest()[:10]}{suffix}"
        (out / file).write_bytes(content)
        return {"file": file, "size": len(content)}

    def publish_gzipped(name: str, content: bytes) -> release.Json:
        # Not .gz, which some servers would have the browser inflate a second time.
        return publish(name, ".pack", gzip.compress(content, 6, mtime=0))

    library = compiled(of_wheel(pyodide / "python_stdlib.zip"), scratch / "library")
    manifest = {
        "info": json.loads((pyodide / "pyodide-lock.json").read_text("utf-8"))["info"],
        "library": publish_gzipped("library", as_zip(library)),
        "first": [],
        "later": [],
    }
    for name, files in packages.items():
        modules = {file.split("/")[0].removesuffix(".py") for file in files}
        modules = {module for module in modules if module.isidentifier()}
        # Lessons and labs show the course's source.
        files = compiled(files, scratch / "site-packages", keep_source=name == "simlab")
        entry = publish(name, ".pack", as_tar(files)) | {"modules": sorted(modules)}
        manifest["first" if modules & first else "later"].append(entry)

    runtime = [name for name in release.RUNTIME if name != "python_stdlib.zip"]
    digest = hashlib.sha256(b"".join((pyodide / name).read_bytes() for name in runtime))
    manifest["runtime"] = f"pyodide-{digest.hexdigest()[:10]}/"
    (out / manifest["runtime"]).mkdir()
    for name in runtime:
        shutil.copyfile(pyodide / name, out / manifest["runtime"] / name)
    shutil.copyfile(HERE / "kernel/start.js", out / "start.js")
    (out / "manifest.json").write_text(json.dumps(manifest, indent=1))
