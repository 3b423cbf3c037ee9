"""Every kind of field for `test_crossing.py`, with random elements as text.

There is a field for each file of `src/engine/algebra/coefficients`, for each arithmetic of
`groebner/simd`, and on both sides of the sizes at which `solve` changes its method. An element
is written by its coordinates, so nothing here depends on how the engine codes it.
"""

import itertools
from dataclasses import dataclass, replace
from fractions import Fraction


@dataclass(frozen=True)
class Field:
    text: str
    characteristic: int
    # A monic polynomial in t of degree 2 or 3 that has no root in the field, and so is irreducible.
    rootless: str
    # That over the prime field. If the field is written with a generator, that is w.
    degree: int = 1
    # A root of unity, and its order.
    root_of_unity: tuple[str, int] = ("-1", 2)
    parameters: tuple[str, ...] = ()

    def with_parameters(self, *names):
        text = f"{self.text}({', '.join(names)})"
        return replace(self, text=text, rootless="t^2 - a", parameters=names)

    @property
    def size(self):
        """The number of elements, or 0 if that is infinite."""
        return 0 if self.parameters else self.characteristic**self.degree

    @property
    def traits(self):
        """The words by which a check says what fields it is for."""
        return {
            "rational": self.text == "QQ",
            "over_rationals": self.text == "QQ" or self.text.startswith("QQ(a"),
            "characteristic_zero": self.characteristic == 0,
            "characteristic_two": self.characteristic == 2,
            "characteristic_three": self.characteristic == 3,
            "generator": "w" in self.text,
            "prime_field": self.degree == 1 and not self.parameters,
            "parameters": bool(self.parameters),
            "finite": self.size > 0,
            # These say how many coordinates a brute force can try: one, two or three.
            "listed": 0 < self.size <= 256,
            "small": 0 < self.size <= 27,
            "tiny": 0 < self.size <= 9,
        }

    def elements(self):
        """All elements of a listed field, and none of another."""
        digits = range(self.characteristic if self.traits["listed"] else 0)
        return [in_generator(point) for point in itertools.product(digits, repeat=self.degree)]

    def constant(self, draw):
        p = self.characteristic
        if draw.random() < 0.2:
            special = draw.choice([0, 1, -1])
            return str(special % p if p else special)
        if p:
            return in_generator([draw.randrange(p) for _ in range(self.degree)])
        # Fractions in every coordinate would make the bases over number fields slow.
        higher = [draw.choice([0, 0, 0, 1, -1]) for _ in range(1, self.degree)]
        return in_generator([Fraction(draw.randint(-4, 4), draw.choice([1, 1, 3])), *higher])

    def element(self, draw):
        """Equal elements have the same text."""
        if not self.parameters or draw.random() < 0.65:
            return self.constant(draw)
        shifted = f"{draw.choice(self.parameters)} + {self.constant(draw)}"
        return shifted if draw.random() < 0.7 else f"1/({shifted})"

    def unit(self, draw):
        while (text := self.element(draw)) == "0":
            pass
        return text


def in_generator(coordinates):
    terms = [f"({c})*w^{i}" if i else str(c) for i, c in enumerate(coordinates) if c]
    return " + ".join(terms) or "0"


RATIONALS = Field("QQ", 0, "t^2 + 2")
GAUSSIAN = Field("QQ(w, w^2 + 1)", 0, "t^2 - 2", 2, ("w", 4))
GF_2 = Field("GF(2)", 2, "t^2 + t + 1", root_of_unity=("1", 1))
GF_4 = Field("GF(4, w)", 2, "t^2 + t + w", 2, ("w", 3))
GF_9 = Field("GF(9, w)", 3, "t^2 - w", 2, ("w^2", 4))
GF_32003 = Field("GF(32003)", 32003, "t^2 + 1")
MERSENNE = Field("GF(2^127 - 1)", 2**127 - 1, "t^2 + 1")

FIELDS = [
    RATIONALS,
    # Prime fields, up to each size of a word and beyond.
    GF_2,
    Field("GF(3)", 3, "t^2 + 1"),
    Field("GF(7)", 7, "t^3 - 2", root_of_unity=("2", 3)),
    Field("GF(251)", 251, "t^2 + 1", root_of_unity=("20", 5)),
    GF_32003,
    Field("GF(2^31 - 1)", 2**31 - 1, "t^2 + 1"),
    Field("GF(2^32 - 5)", 2**32 - 5, "t^2 + 1"),
    Field("GF(2^63 - 25)", 2**63 - 25, "t^2 + 1"),
    Field("GF(2^64 - 59)", 2**64 - 59, "t^2 - 2"),
    MERSENNE,
    # Binary extensions: with tables, in one word, and in more.
    GF_4,
    Field("GF(2^8, w, w^8 + w^4 + w^3 + w + 1)", 2, "t^3 + t + 1", 8, ("(w + 1)^51", 5)),
    Field("GF(2^17, w)", 2, "t^2 + t + 1", 17, ("1", 1)),
    Field("GF(2^65, w, w^65 + w^18 + 1)", 2, "t^2 + t + 1", 65, ("1", 1)),
    # Odd extensions with tables. In two of them w does not generate the units.
    Field("GF(5, w, w - 4)", 5, "t^2 - 2", root_of_unity=("2", 4)),
    GF_9,
    Field("GF(25, w, w^2 + w + 1)", 5, "t^3 + t + 1", 2, ("w", 3)),
    Field("GF(27, w)", 3, "t^2 + 1", 3),
    Field("GF(125, w)", 5, "t^2 - w", 3, ("2", 4)),
    # Odd extensions without tables: in one word, and as lists of short and of long coordinates.
    Field("GF(5^7, w)", 5, "t^2 - w", 7, ("2", 4)),
    Field("GF(32003^2, w, w^2 + 1)", 32003, "t^3 + t + 5", 2, ("w", 4)),
    Field("GF((2^31 - 1)^3, w, w^3 - 5)", 2**31 - 1, "t^2 + 1", 3),
    Field("GF((2^64 - 59)^2, w, w^2 - 2)", 2**64 - 59, "t^2 - w", 2),
    # Number fields. The second is not normal, and its generator is no algebraic integer.
    GAUSSIAN,
    Field("QQ(w, 2*w^3 - 3)", 0, "t^2 + w*t + w^2", 3),
    # Parameters. In characteristic 2 the rootless polynomial is inseparable.
    RATIONALS.with_parameters("a", "b"),
    GF_2.with_parameters("a"),
    GF_32003.with_parameters("a"),
    MERSENNE.with_parameters("a"),
    GF_4.with_parameters("a"),
    GF_9.with_parameters("a"),
    GAUSSIAN.with_parameters("a"),
]
