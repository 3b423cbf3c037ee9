"""Writes JupyterLite, with the kernel as its extension and without any notebook."""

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

from webassembly import ROOT, TARGET

HERE = Path(__file__).resolve().parent
# Every site has this folder, and only such a folder is ever replaced.
EXTENSION = Path("extensions", "staircase")
SETTINGS = {
    "appName": "Staircase",
    "defaultKernelName": "staircase",
    # `page/plugins.js` has plugins in their places.
    "disabledExtensions": [
        "@jupyterlite/services-extension:default-drive",
        "@jupyterlite/apputils-extension:url-resolver",
    ],
}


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
    scripts = sorted([*HERE.glob("kernel/*.js"), *HERE.glob("page/*.js")])
    files = {path.relative_to(HERE): path.read_bytes() for path in scripts}
    files[Path("logo-svg.svg")] = (ROOT / "kernelspec" / "logo-svg.svg").read_bytes()
    files[Path("kernel", "staircase.bin")] = gzip.compress(module.read_bytes(), mtime=0)
    # Each build has addresses of its own, so that no cache mixes two of them.
    static = Path("static", hashlib.sha256(b"".join(files.values())).hexdigest()[:16])
    for name, content in files.items():
        (folder / static / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / static / name).write_bytes(content)
    build = {"load": (static / "page" / "entry.js").as_posix(), "extension": "./extension"}
    package = {"name": EXTENSION.name, "version": "0.1.0", "jupyterlab": {"_build": build}}
    (folder / "package.json").write_text(json.dumps(package))
    return sum(map(len, files.values()))


def keep_settings_out_of_caches(site: Path) -> None:
    """The settings name the kernel's address, which the next build may no longer have."""
    loader = site / "config-utils.js"
    cached, fresh = b"fetch(liteUrl)", b"fetch(liteUrl, { cache: 'no-store' })"
    loader.write_bytes(loader.read_bytes().replace(cached, fresh))


def write(module: Path, site: Path) -> int:
    """Writes the application into a new folder, and gives the size of the kernel in bytes."""
    python = python_with_jupyterlite()
    with tempfile.TemporaryDirectory() as scratch:
        project, extension = Path(scratch, "project"), Path(scratch, "extension")
        size = write_extension(module, extension)
        project.mkdir()
        settings = {"jupyter-lite-schema-version": 0, "jupyter-config-data": SETTINGS}
        (project / "jupyter-lite.json").write_text(json.dumps(settings))
        options = {"federated_extensions": [str(extension)], "apps": ["lab"]}
        (project / "jupyter_lite_config.json").write_text(json.dumps({"LiteBuildConfig": options}))
        command = [str(python), "-m", "jupyterlite_core", "build", "--no-sourcemaps"]
        done = subprocess.run(
            [*command, f"--output-dir={site}"], cwd=project, capture_output=True, text=True
        )
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}error: JupyterLite could not build the site")
    keep_settings_out_of_caches(site)
    return size
