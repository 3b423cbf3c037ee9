"""What the Python packages hold. Building the program from them is left to the hosted workflow."""

import json
import shutil
import subprocess
import sys
import tarfile

import pytest
from environments import Environment, has_our_exports
from jupyter_client.kernelspec import KernelSpecManager
from support import BINARY, ROOT


def backend(call, folder):
    code = f"import sys; sys.path.insert(0, 'packaging'); import backend; backend.{call}"
    subprocess.run([sys.executable, "-c", code], cwd=folder, check=True)


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdist")
    backend(f"build_sdist({str(folder)!r})", ROOT)
    [archive] = folder.glob("*.tar.gz")
    with tarfile.open(archive) as sources:
        sources.extractall(folder, filter="data")
    return folder / archive.name.removesuffix(".tar.gz")


def test_the_source_distribution_has_all_that_pip_needs(unpacked, tmp_path):
    backend(f"prepare_metadata_for_build_wheel({str(tmp_path)!r})", unpacked)
    [metadata] = tmp_path.glob("*.dist-info/METADATA")
    assert "Name: staircase-kernel" in metadata.read_text()
    spec = unpacked / "packaging/wheel/data/share/jupyter/kernels/staircase/kernel.json"
    assert json.loads(spec.read_text())["language"] == "staircase"
    sources = [path.relative_to(ROOT) for path in (ROOT / "src").rglob("*") if path.is_file()]
    assert [path for path in sources if not (unpacked / path).exists()] == []
    subprocess.run(["cargo", "tree", "--locked", "--depth=0"], cwd=unpacked, check=True)


def test_a_wheel_gives_jupyter_our_exports(unpacked, tmp_path, monkeypatch):
    """The wheel's program only starts this machine's, so that it is built in a second."""
    sources = shutil.copytree(unpacked, tmp_path / "sources", ignore=shutil.ignore_patterns("src"))
    (sources / "Cargo.lock").unlink()
    (sources / "Cargo.toml").write_text(
        '[package]\nname = "staircase"\nversion = "1.0.0"\nedition = "2024"\n'
    )
    (sources / "src").mkdir()
    (sources / "src" / "main.rs").write_text(
        f"""use std::os::unix::process::CommandExt;
        fn main() {{
            _ = std::process::Command::new(r"{BINARY}").args(std::env::args().skip(1)).exec();
        }}"""
    )
    monkeypatch.setenv("CARGO_TARGET_DIR", str(tmp_path / "target"))
    backend(f"build_wheel({str(tmp_path)!r})", sources)
    [wheel] = tmp_path.glob("*.whl")
    environment = Environment(tmp_path)
    environment.run(environment.python, "-m", "pip", "install", "--quiet", "--no-index", wheel)
    with environment.server() as get:
        assert has_our_exports(get)


def test_the_kernelspec_of_a_wheel_for_windows_finds_its_program(unpacked, tmp_path):
    """This machine's program stands in for that of Windows, in a wheel that pip installs."""
    tree = tmp_path / "tree"
    shutil.copytree(unpacked / "packaging" / "wheel", tree / "s-1.data")
    (tree / "s-1.data" / "scripts").mkdir()
    (tree / "s-1.data" / "scripts" / "staircase.exe").write_text(f'#!/bin/sh\nexec "{BINARY}" "$@"')
    (tree / "s-1.dist-info").mkdir()
    for name, text in {
        "METADATA": "Metadata-Version: 2.1\nName: s\nVersion: 1\n",
        "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: false\n",
        "RECORD": "",
    }.items():
        (tree / "s-1.dist-info" / name).write_text(text)
    wheel = tmp_path / "s-1-py3-none-any.whl"
    shutil.move(shutil.make_archive(tmp_path / "wheel", "zip", tree), wheel)
    backend(f"adapt_to_windows(backend.Path({str(wheel)!r}))", unpacked)
    install = [sys.executable, "-m", "pip", "install", "--quiet", "--no-index"]
    subprocess.run([*install, "--prefix", tmp_path / "prefix", wheel], check=True)

    specs = KernelSpecManager(kernel_dirs=[str(tmp_path / "prefix/share/jupyter/kernels")])
    spec = specs.get_kernel_spec("staircase")
    program = spec.argv[0].format(resource_dir=spec.resource_dir).replace("\\", "/")
    assert subprocess.check_output(["sh", program, "run", "-e", "6*7"], text=True) == "42\n"
