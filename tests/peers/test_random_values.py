"""The random values against the definition of the generator in `docs/language.md`."""

import hashlib
import itertools
import json
import subprocess

import pytest
from support import BINARY


def key_of(seed):
    if isinstance(seed, list):
        return hashlib.sha256(b"\xff" + b"".join(map(key_of, seed))).digest()
    return hashlib.sha256(str(seed).encode()).digest()


class Call:
    """The draws of one call, with coordinates from a range in a field of some degree."""

    def __init__(self, seed, number, coordinates, field_degree):
        prefix = key_of(seed) + number.to_bytes(8, "big")
        blocks = (hashlib.sha256(prefix + k.to_bytes(8, "big")).digest() for k in itertools.count())
        self.bytes = itertools.chain.from_iterable(blocks)
        self.coordinates, self.field_degree = coordinates, field_degree

    def below(self, count):
        bits = (count - 1).bit_length()
        while True:
            read = bytes(itertools.islice(self.bytes, (bits + 7) // 8))
            if (drawn := int.from_bytes(read, "big") % 2**bits) < count:
                return drawn

    def between(self, low, high):
        return low + self.below(high - low + 1)

    def coefficient(self):
        """As text, which is empty for 0."""
        drawn = [self.between(*self.coordinates) for _ in range(self.field_degree)]
        return " + ".join(f"({c})" + "*w" * i for i, c in enumerate(drawn) if c)

    def not_all_zero(self, monomials):
        while not any(drawn := [self.coefficient() for _ in monomials]):
            pass
        return list(zip(drawn, monomials, strict=True))

    def polynomial(self, degree, least_degree=0, terms=None):
        exponents = list(itertools.product(range(degree, -1, -1), repeat=3))
        lower = [m for d in range(least_degree, degree) for m in exponents if sum(m) == d]
        top = [m for m in exponents if sum(m) == degree]
        if terms is None:
            pairs = [(self.coefficient(), m) for m in lower] + self.not_all_zero(top)
        else:
            chosen = [top[self.below(len(top))]]
            others = [m for m in lower + top if m not in chosen]
            for j in range(len(others) - terms + 1, len(others)):
                drawn = others[self.below(j + 1)]
                chosen.append(others[j] if drawn in chosen else drawn)
            pairs = [self.not_all_zero([m])[0] for m in lower + top if m in chosen]
        return " + ".join("({})*x^{}*y^{}*z^{}".format(c, *m) for c, m in pairs if c)

    def matrix(self, entry):
        rows = [", ".join(entry() or "0" for _ in range(3)) for _ in range(2)]
        return "matrix([[{}], [{}]])".format(*rows)


CALLS = {
    "random_integer(-10^30, 10^40)": lambda call: call.between(-(10**30), 10**40),
    "random_integer([2, 3, 5])": lambda call: [2, 3, 5][call.below(3)],
    "random_polynomial(3@)": lambda call: call.polynomial(3),
    "random_polynomial(1, homogeneous=true@)": lambda call: call.polynomial(1, 1),
    "random_polynomial(4, terms=20@)": lambda call: call.polynomial(4, terms=20),
    "random_polynomial(4, terms=3, homogeneous=true@)": lambda call: call.polynomial(4, 4, 3),
    "random_matrix(2, 3@)": lambda call: call.matrix(call.coefficient),
    "random_matrix(2, 3, degree=1@)": lambda call: call.matrix(lambda: call.polynomial(1)),
}


@pytest.mark.parametrize(
    ("field", "bound", "coordinates", "field_degree"),
    [
        ("QQ", "", (-9, 9), 1),
        ("QQ(a)", ", bound=10^20", (-(10**20), 10**20), 1),
        ("QQ(w, w^3 - 2)", ", bound=1", (-1, 1), 3),
        ("GF(2)", ", bound=1", (0, 1), 1),
        ("GF(7)", ", bound=3", (-3, 3), 1),
        ("GF(9, w)(a)", "", (0, 2), 2),
        ("GF(2^127 - 1)", "", (0, 2**127 - 2), 1),
    ],
)
def test_the_values_are_those_of_the_manual(field, bound, coordinates, field_degree):
    lines = [f"R = {field}[x, y, z, order=lex]"]
    for seed in [0, -(2**70), "Zoë", ["Ada", [1, 2]]]:
        lines.append(f"settings(seed={json.dumps(seed, ensure_ascii=False)})")
        for number, (code, draw) in enumerate(CALLS.items()):
            expected = draw(Call(seed, number, coordinates, field_degree))
            lines.append(f"assert({code.replace('@', bound)} == {expected})")
    script = "\n".join([*lines, 'print("checked")'])
    printed = subprocess.check_output([BINARY, "run", "-"], input=script, encoding="utf-8")
    assert printed == "checked\n"
