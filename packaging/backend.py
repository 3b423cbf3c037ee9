"""Builds the Python package with maturin, and gives a wheel for Windows its own kernelspec.

On Unix the kernelspec reaches the program by a relative path. On Windows that path depends on how
pip was called, so a copy of the program stands beside the kernelspec.
"""

from __future__ import annotations

import base64
import hashlib
import json
import os
import zipfile
from pathlib import Path

# maturin would otherwise warn that it is not the backend.
os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"

import maturin
from maturin import (
    build_editable,
    build_sdist,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
    prepare_metadata_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_wheel",
]

PROGRAM = "staircase.exe"


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def adapt_to_windows(wheel: Path) -> None:
    with zipfile.ZipFile(wheel) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    program, spec, record = (
        next(name for name in files if name.endswith(ending))
        for ending in [f"/scripts/{PROGRAM}", "/kernel.json", ".dist-info/RECORD"]
    )
    kernel = json.loads(files[spec])
    kernel["argv"][0] = "{resource_dir}\\" + PROGRAM
    files[spec] = json.dumps(kernel, indent=2).encode()
    files[spec.replace("kernel.json", PROGRAM)] = files[program]
    del files[record]
    lines = [record_line(name, content) for name, content in files.items()]
    files[record] = "".join([*lines, f"{record},,\n"]).encode()
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)


def build_wheel(
    wheel_directory: str,
    config_settings: dict[str, str] | None = None,
    metadata_directory: str | None = None,
) -> str:
    name: str = maturin.build_wheel(wheel_directory, config_settings, metadata_directory)
    if name.rpartition("-")[2].startswith("win"):
        adapt_to_windows(Path(wheel_directory, name))
    return name
