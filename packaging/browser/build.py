#!/usr/bin/env python3
"""Builds a static site on which notebooks run in the visitor's browser."""

import argparse
import gzip
import hashlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

import webassembly
from webassembly import ROOT, TARGET

HERE = Path(__file__).resolve().parent
# Every site has this folder, and only such a folder is ever replaced.
EXTENSION = Path("extensions", "staircase")
SETTINGS = {"appName": "Staircase", "defaultKernelName": "staircase"}


def python_with_jupyterlite() -> Path:
    environment = TARGET / "browser-python"
    python = environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    wanted, installed = HERE / "requirements.txt", environment / "requirements.txt"
    if not installed.is_file() or installed.read_bytes() != wanted.read_bytes():
        venv.create(environment, with_pip=True)
        install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        subprocess.run([str(python), *install, "-r", str(wanted)], check=True)
        shutil.copy(wanted, installed)
    return python


def write_extension(module: Path, folder: Path) -> int:
    """Writes the kernel as an extension of JupyterLite, and gives its size in bytes."""
    sources = [*sorted((HERE / "kernel").glob("*.js")), ROOT / "kernelspec" / "logo-svg.svg"]
    files = {path.name: path.read_bytes() for path in sources}
    files["staircase.bin"] = gzip.compress(module.read_bytes(), mtime=0)
    # Each build has addresses of its own, so that no cache mixes two of them.
    static = Path("static", hashlib.sha256(b"".join(files.values())).hexdigest()[:16])
    (folder / static).mkdir(parents=True)
    for name, content in files.items():
        (folder / static / name).write_bytes(content)
    build = {"load": (static / "entry.js").as_posix(), "extension": "./extension"}
    package = {"name": EXTENSION.name, "version": "0.1.0", "jupyterlab": {"_build": build}}
    (folder / "package.json").write_text(json.dumps(package))
    return sum(map(len, files.values()))


def needs_another_kernel(path: Path) -> bool:
    if path.suffix != ".ipynb":
        return False
    try:
        return bool(json.loads(path.read_bytes())["metadata"]["kernelspec"]["name"] != "staircase")
    except (ValueError, KeyError, TypeError):
        return False


def copy_contents(source: Path, copy: Path, output: Path) -> None:
    """Hidden files and earlier sites stay behind."""
    for path in sorted(source.iterdir()):
        if path.name.startswith(".") or path in (output, TARGET) or (path / EXTENSION).is_dir():
            continue
        if path.is_dir():
            copy_contents(path, copy / path.name, output)
        elif needs_another_kernel(path):
            print(f"Leaving out {path.name}, which needs another kernel")
        else:
            copy.mkdir(parents=True, exist_ok=True)
            shutil.copy2(path, copy)


def check_places(source: Path, output: Path) -> None:
    if not source.is_dir():
        sys.exit(f"error: there is no folder {source}")
    if source.is_relative_to(output):
        sys.exit(f"error: the site would replace {source}; choose another folder with -o")
    is_vacant = not output.exists() or (output.is_dir() and not any(output.iterdir()))
    if not is_vacant and not (output / EXTENSION).is_dir():
        sys.exit(f"error: {output} holds something other than a site; choose another with -o")


def replace(output: Path, site: Path) -> None:
    """What stands beside the site's own files, such as `.git` or `_headers`, stays."""
    for entry in site.iterdir():
        if (output / entry.name).is_dir():
            shutil.rmtree(output / entry.name)
    shutil.copytree(site, output, dirs_exist_ok=True)


def build(source: Path, output: Path, profile: str) -> None:
    check_places(source, output)
    python, module = python_with_jupyterlite(), webassembly.module(profile)
    with tempfile.TemporaryDirectory() as scratch:
        project, site = Path(scratch, "project"), Path(scratch, "site")
        size = write_extension(module, Path(scratch, "kernel"))
        (project / "files").mkdir(parents=True)
        copy_contents(source, project / "files", output)
        settings = {"jupyter-lite-schema-version": 0, "jupyter-config-data": SETTINGS}
        (project / "jupyter-lite.json").write_text(json.dumps(settings))
        options = {"federated_extensions": [str(Path(scratch, "kernel"))], "apps": ["lab"]}
        (project / "jupyter_lite_config.json").write_text(json.dumps({"LiteBuildConfig": options}))
        command = [str(python), "-m", "jupyterlite_core", "build", "--no-sourcemaps"]
        done = subprocess.run(
            [*command, f"--output-dir={site}"], cwd=project, capture_output=True, text=True
        )
        if done.returncode:
            sys.exit(f"{done.stdout}{done.stderr}error: JupyterLite could not build the site")
        replace(output, site)
    print(f"Wrote {output}, with a kernel of {size / 1e6:.2f} MB. To look at it:")
    print(f"    {Path(sys.executable).stem} -m http.server --bind 127.0.0.1 -d {output}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=ROOT / "notebooks",
        help="the notebooks and the files that they read (default: the course)",
    )
    parser.add_argument(
        "-o", "--output", type=Path, default=Path("site"), help="where to write (default: site)"
    )
    parser.add_argument(
        "--debug", action="store_true", help="build a larger and slower kernel, with its assertions"
    )
    arguments = parser.parse_args()
    try:
        profile = "dev" if arguments.debug else "browser"
        build(arguments.folder.resolve(), arguments.output.resolve(), profile)
    except (subprocess.CalledProcessError, OSError) as failure:
        sys.exit(f"error: {failure}")


if __name__ == "__main__":
    main()
