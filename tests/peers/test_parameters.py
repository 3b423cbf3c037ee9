"""Random bases over fields with parameters, against Singular. `PROBLEMS` sets how many."""

import os
import random
import subprocess

import pytest
from support import BINARY

COUNT = int(os.environ.get("PROBLEMS", 12))
CONSTANTS = [(0, "QQ"), (0, "QQ"), (2, "GF(2)"), (7, "GF(7)"), (32003, "GF(32003)")]
ORDERS = [("dp", "grevlex"), ("lp", "lex"), ("(lp(1),dp(2))", "block(lex(x), grevlex(y, z))")]
OPERATIONS = {
    "gb": ("I", "I"),
    "interpolated": ("I", 'gb(I, algorithm="f4")'),
    "eliminate": ("eliminate(I, x)", "eliminate(I, [x])"),
    "saturate": ("sat(I, ideal(y))[1]", "saturate(I, ideal(y))"),
}


def generators(draw, parameters):
    def term():
        a, b = draw.choices(parameters, k=2)
        coefficient = draw.choice(["1", "1", a, f"({a} + {b})", f"({a}*{b} - 1)", f"(1/{a})"])
        return "*".join([f"({draw.randint(-9, 9)})", coefficient, *draw.choices("xyz1", k=2)])

    return ", ".join(" + ".join(term() for _ in range(3)) for _ in range(draw.randint(2, 3)))


@pytest.mark.parametrize("name", OPERATIONS)
def test_bases_with_parameters_agree_with_singular(name):
    theirs, ours = OPERATIONS[name]
    answered = 0
    for seed in range(COUNT):
        draw = random.Random(f"{name} {seed}")
        (p, constants), (their_order, order) = draw.choice(CONSTANTS), draw.choice(ORDERS)
        parameters = "abc"[: draw.randint(1, 3)]
        names, given = ", ".join(parameters), generators(draw, parameters)
        question = f"""LIB "elim.lib"; option(redSB); option(redTail);
            ring r = ({p}, {names}), (x, y, z), {their_order}; short = 0; ideal I = {given};
            print("@" + string(simplify(slimgb({theirs}), 3))); quit;"""
        try:
            said = subprocess.check_output(["Singular", "-q"], input=question, text=True, timeout=3)
        except subprocess.TimeoutExpired:
            continue
        script = f"""R = {constants}({names})[x, y, z, order={order}]; I = ideal({given})
            G = gens(gb({ours})); H = [R(h) for h in [{said.split("@")[1]}] if h != 0]
            assert(len(G) == len(H) and all([h / lc(h) in G for h in H]))"""
        command = [BINARY, "run", "--time-limit=60", "-"]
        done = subprocess.run(command, input=script, capture_output=True, text=True)
        assert done.returncode == 0, f"{done.stderr}{script}"
        answered += 1
    assert answered > COUNT / 2
