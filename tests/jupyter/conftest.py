"""The real binary, registered with a Jupyter that keeps all its files in a temporary folder."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from browsing import LAB_OPTIONS, launch, serving
from jupyter_client.manager import start_new_kernel
from support import BINARY


@pytest.fixture(scope="session", autouse=True)
def private_jupyter(tmp_path_factory):
    home = tmp_path_factory.mktemp("jupyter")
    for name in ["DATA", "CONFIG", "RUNTIME"]:
        os.environ[f"JUPYTER_{name}_DIR"] = str(home / name.lower())
    os.environ["PATH"] = str(Path(sys.executable).parent) + os.pathsep + os.environ["PATH"]
    subprocess.run([BINARY, "install"], check=True)


@pytest.fixture
def kernel():
    manager, client = start_new_kernel(kernel_name="staircase")
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


@pytest.fixture(scope="module")
def browser():
    with launch() as chromium:
        yield chromium


@pytest.fixture(scope="session")
def shelf(tmp_path_factory):
    """The folder that JupyterLab serves."""
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="session")
def lab(shelf):
    with serving([BINARY, "lab", shelf, "--", *LAB_OPTIONS]) as address:
        yield address
