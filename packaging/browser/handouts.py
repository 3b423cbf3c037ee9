"""The students' version of a notebook, as `staircase report` writes it."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from webassembly import ROOT, TARGET, toolchain


def built_program() -> Path:
    environment = toolchain()
    cargo = shutil.which("cargo", path=environment["PATH"]) or "cargo"
    command = [cargo, "build", "--locked", "--bin=staircase", f"--target-dir={TARGET}"]
    subprocess.run(command, cwd=ROOT, env=environment, check=True)
    return TARGET / "debug" / ("staircase.exe" if os.name == "nt" else "staircase")


def handout(program: Path, source: Path, notebook: Path, with_solutions: bool) -> bytes:
    """Passes on what the program says, and ends the build where the program stops."""
    flag = "--fold-solutions" if with_solutions else "--no-solutions"
    with tempfile.TemporaryDirectory() as scratch:
        result = Path(scratch, "handout.ipynb")
        command = [str(program), "report", str(source / notebook), "--no-run", flag]
        done = subprocess.run([*command, "-o", str(result)], capture_output=True, encoding="utf-8")
        if done.returncode:
            sys.exit(f"{done.stderr}error: stopped at {notebook}, and wrote no site")
        for line in done.stderr.splitlines():
            print(f"{notebook}: {line}")
        return result.read_bytes()
