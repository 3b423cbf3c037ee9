"""Compiles the kernel to WebAssembly."""

import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
TRIPLE = "wasm32-unknown-unknown"
# The Rust that conda-forge supplies where rustup cannot add the target.
CONDA_RUST = "1.94.0"
# A browser's own stack ends long before this one. A checkpoint begins above it.
LINKING = [f"-Clink-arg=-zstack-size={16 << 20}", "-Clink-arg=--export=__stack_high"]
# These keep the download below 3 MB. Optimising for size would leave the vector loops rolled up.
SMALLER = [
    "-Cllvm-args=-inline-threshold=50",
    "-Cllvm-args=-inlinehint-threshold=120",
    "-Cllvm-args=-unroll-runtime=false",
    "-Clink-arg=--compress-relocations",
]


def has_target(environment: dict[str, str]) -> bool:
    rustc = shutil.which("rustc", path=environment["PATH"])
    if not rustc:
        return False
    command = [rustc, "--print=target-libdir", f"--target={TRIPLE}"]
    return Path(subprocess.check_output(command, text=True, cwd=ROOT).strip()).is_dir()


def toolchain() -> dict[str, str]:
    """An environment whose Rust has the target, which is installed if need be."""
    own = dict(os.environ)
    prefix = TARGET / "browser-rust"
    from_conda = own | {"PATH": f"{prefix / 'bin'}{os.pathsep}{own['PATH']}"}
    for environment in [own, from_conda]:
        if has_target(environment):
            return environment
    if shutil.which("rustup"):
        subprocess.run(["rustup", "target", "add", TRIPLE], cwd=ROOT, check=False)
        if has_target(own):
            return own
    if shutil.which("micromamba"):
        print(f"Taking Rust {CONDA_RUST} and its target from conda-forge", file=sys.stderr)
        names = ["rust", "rust-std-x86_64-unknown-linux-gnu", f"rust-std-{TRIPLE}"]
        create = [
            "micromamba",
            "create",
            "-qy",
            "--no-deps",
            "-c",
            "conda-forge",
            "-p",
            str(prefix),
        ]
        subprocess.run([*create, *(f"{name}={CONDA_RUST}" for name in names)], check=False)
        if has_target(from_conda):
            return from_conda
    sys.exit(f"error: this needs Rust with its target {TRIPLE}, as rustup installs it")


def cargo(command: str, *arguments: str, flags: Sequence[str] = ()) -> None:
    """Runs a command of cargo on the kernel. The flags are for all its crates."""
    environment = toolchain() | {"RUSTFLAGS": " ".join(["-Ctarget-feature=+simd128", *flags])}
    program = shutil.which("cargo", path=environment["PATH"]) or "cargo"
    options = ["-pstaircase", "--lib", "--locked", "--no-default-features", f"--target={TRIPLE}"]
    # A folder of its own lets it run beside another build.
    options.append(f"--target-dir={TARGET / 'browser'}")
    subprocess.run([program, command, *options, *arguments], cwd=ROOT, env=environment, check=True)


def module(profile: str) -> Path:
    flags = [] if profile == "dev" else SMALLER
    cargo("rustc", "--crate-type=cdylib", f"--profile={profile}", "--", *LINKING, flags=flags)
    folder = "debug" if profile == "dev" else profile
    return TARGET / "browser" / TRIPLE / folder / "staircase.wasm"


if __name__ == "__main__":
    try:
        cargo(*sys.argv[1:])
    except subprocess.CalledProcessError as failure:
        sys.exit(failure.returncode)
