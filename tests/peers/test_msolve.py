"""msolve reads what we write, and we read what it writes."""

import subprocess
import sysconfig
from pathlib import Path

import pytest
from support import BINARY

MSOLVE = Path(sysconfig.get_path("purelib")) / "sage_wheels" / "bin" / "msolve"


@pytest.mark.parametrize("field", ["QQ", "GF(32003)"])
def test_a_system_goes_to_msolve_and_its_basis_comes_back(field, tmp_path):
    def run(code):
        return subprocess.check_output([BINARY, "run", "-e", code], cwd=tmp_path, text=True)

    system = f"R = {field}[x_1, y, z]; I = ideal(x1^2/3 - y, 0, -5y^2 + z - 1, x1*z^2 - 2/7)\n"
    run(system + 'write("in.ms", I)')
    subprocess.run([MSOLVE, "-g", "2", "-f", "in.ms", "-o", "out.ms"], cwd=tmp_path, check=True)
    assert run(system + 'print(read("out.ms") == I)') == "true\n"
    assert (
        run(
            system
            + "G = "
            + (tmp_path / "out.ms").read_text().split("#---")[-1].strip()
            + "\nprint(G == I)"
        )
        == "true\n"
    )


def test_indexed_names_survive_msolve(tmp_path):
    def run(code):
        return subprocess.check_output([BINARY, "run", "-e", code], cwd=tmp_path, text=True)

    system = """R = GF(101)[m_(1,2), m_(2,1), m12, u[1], u[11]]; V = gens(R)
        I = ideal([V[i]^2 - i*V[6 - i] - 1 for i in 1..5])\n"""
    run(system + 'write("in.ms", I)')
    subprocess.run([MSOLVE, "-g", "2", "-f", "in.ms", "-o", "out.ms"], cwd=tmp_path, check=True)
    assert run(system + 'print(read("out.ms") == I)') == "true\n"


def staircase(code, folder):
    return subprocess.run([BINARY, "run", "-e", code], cwd=folder, capture_output=True, text=True)


def msolve(options, folder):
    command = [MSOLVE, *options.split(), "-f", "in.ms", "-o", "out.ms"]
    return subprocess.run(command, cwd=folder, capture_output=True).returncode


@pytest.mark.parametrize(
    "field, f",
    [
        ("GF(9)", "x^2 - w"),
        ("GF(9)", "x^2 + 1"),
        ("QQ(w, w^2 + 1)", "x^2 - w"),
        ("QQ(a)", "x^2 - a"),
        ("GF(7)(a)", "x^2 - a"),
        ("GF(2147483659)", "x^2 - 5"),
        ("GF(2^64 + 13)", "x^2 - 5"),
        ("QQ", "x^65536 - 2"),
        ("GF(32003)", "x^40000*y^40000 - x"),
    ],
)
def test_msolve_fails_on_what_it_would_misread(field, f, tmp_path):
    code = f"R = {field}[x, y]; F = [{f}, y - 1]\n"
    code += 'write("in.ms", F); write("in.ms", F); print(gens(read("in.ms")) == F)'
    assert staircase(code, tmp_path).stdout == "true\n"
    assert msolve("-g 2", tmp_path) == 1


def test_the_relations_of_a_quotient_ring_reach_msolve(tmp_path):
    staircase('R = QQ[x, y]; Q = R/ideal(x^2 + y^2 - 1); write("in.ms", [x - y])', tmp_path)
    assert msolve("-g 2", tmp_path) == 0
    assert staircase('print(gb(read("out.ms")))', tmp_path).stdout == "[x - y, y^2 - 1/2]\n"


@pytest.mark.parametrize(
    "field, options, answer",
    [
        ("QQ", "-g 1", "leading monomials"),
        ("GF(32003)", "-g 1 -e 1", "leading monomials"),
        ("QQ", "-g 2 -N 1", "truncated basis"),
        ("QQ", "", "solutions"),
        ("GF(32003)", "-P 1", "solutions"),
        ("GF(32003)", "-g 2 -e 1", "GF(32003)[x, y] 4"),
        ("QQ", "-g 2 -e 1", "QQ[y] 4"),
    ],
)
def test_only_a_whole_basis_of_msolve_is_read(field, options, answer, tmp_path):
    staircase(f'R = {field}[x, y]; write("in.ms", [x^2 - y, y^2 - x - 1])', tmp_path)
    assert msolve(options, tmp_path) == 0
    done = staircase('I = read("out.ms"); print(ring(), degree(I))', tmp_path)
    assert answer in done.stdout + done.stderr
