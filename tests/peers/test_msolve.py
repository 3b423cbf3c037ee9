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
