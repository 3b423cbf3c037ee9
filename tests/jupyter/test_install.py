"""What `staircase install` adds to a Jupyter, and what it leaves of the user's configuration."""

import shutil

import pytest
from environments import POWER, Environment, has_our_exports, sanitised
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output
from support import BINARY, ROOT

SCRIPTS = ["jupyter_config.py", "jupyter_server_config.py"]


@pytest.fixture
def environment(tmp_path):
    return Environment(tmp_path)


def files_in(*folders):
    paths = [path for folder in folders for path in folder.rglob("*")]
    return {path: path.read_bytes() for path in paths if path.is_file()}


def test_an_environment_has_the_exports_until_the_program_is_deleted(environment, tmp_path):
    program = shutil.copy(BINARY, tmp_path)
    before = files_in(environment.home, environment.prefix)
    environment.run(program, "install", "--sys-prefix")
    assert files_in(environment.home) == {}
    with environment.server() as get:
        assert has_our_exports(get)
        assert POWER not in get("nbconvert/Staircase%20report/a.ipynb", token="wrong")
        (tmp_path / BINARY.name).unlink()
        assert not has_our_exports(get)
    environment.run(BINARY, "uninstall", "--prefix", environment.prefix)
    assert files_in(environment.prefix) == before


def test_a_prefix_serves_a_jupyter_that_is_told_of_it(environment, tmp_path):
    environment.run(BINARY, "install", "--prefix", tmp_path / "opt")
    environment.variables["JUPYTER_PATH"] = str(tmp_path / "opt/share/jupyter")
    environment.variables["JUPYTER_CONFIG_PATH"] = str(tmp_path / "opt/etc/jupyter")
    with environment.server() as get:
        assert has_our_exports(get)


def test_an_export_leaves_out_what_the_users_settings_leave_out(environment):
    for name, setting in zip(
        SCRIPTS,
        [
            "TagRemovePreprocessor.remove_cell_tags = {'secret'}",
            "HTMLExporter.exclude_input = True",
        ],
        strict=True,
    ):
        (environment.home / ".jupyter" / name).write_text(f"c.{setting}")
    shutil.copy(ROOT / "kernelspec/logo-32x32.png", environment.notebooks / "logo.png")
    cells = [
        new_markdown_cell("![](logo.png)"),
        new_markdown_cell("private note", metadata={"tags": ["secret"]}),
        new_code_cell("private_code", outputs=[new_output("stream", text="public result")]),
    ]
    environment.add_notebook("notes.ipynb", cells)
    before = files_in(environment.notebooks)
    environment.run(BINARY, "install", "--user")
    with environment.server() as get:
        assert has_our_exports(get)
        page = sanitised(get, "notes.ipynb")
    assert "public result" in page and "private" not in page
    assert "<title>notes</title>" in page and "data:image/png" in page
    assert files_in(environment.notebooks) == before


@pytest.mark.parametrize("count", range(3))
def test_the_users_files_come_through(environment, count):
    config = environment.home / ".jupyter"
    for name in SCRIPTS[:count]:
        (config / name).write_bytes(b"# coding: latin-1\r\nc.ServerApp.port = 1 # caf\xe9")
    (config / "jupyter_server_config.d").mkdir()
    (config / "jupyter_server_config.d" / "other.json").write_text("{}")
    before = files_in(environment.home)
    environment.run(BINARY, "install")
    installed = files_in(environment.home)
    assert all(installed[path].startswith(content) for path, content in before.items())
    assert count == len(SCRIPTS) or before.items() <= installed.items()
    environment.run(BINARY, "install")
    assert files_in(environment.home) == installed
    environment.run(BINARY, "uninstall")
    assert files_in(environment.home) == before


def test_uninstall_keeps_later_settings_and_needs_no_kernelspec(environment):
    environment.run(BINARY, "install")
    script = environment.home / ".jupyter" / SCRIPTS[0]
    script.write_text(script.read_text() + "c.ServerApp.port = 1\n")
    shutil.rmtree(environment.home / ".local")
    environment.run(BINARY, "uninstall")
    assert files_in(environment.home) == {script: b"c.ServerApp.port = 1\n"}


def test_a_configuration_that_cannot_be_written_does_not_stop_the_kernel(environment, capfd):
    for name in SCRIPTS:
        (environment.home / ".jupyter" / name).touch(0o444)
    before = files_in(environment.home / ".jupyter")
    environment.run(BINARY, "install")
    assert "read-only" in capfd.readouterr().err
    assert (environment.home / ".local/share/jupyter/kernels/staircase/kernel.json").is_file()
    assert files_in(environment.home / ".jupyter") == before
