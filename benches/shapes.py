"""Draws small systems of the shapes that people write, and rewrites them."""

import itertools
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class System:
    variables: list[str]
    # Staircase and Singular read these alike.
    generators: list[str]
    prime: int = 0
    # The variables that an elimination removes.
    removed: Sequence[str] = ("x1",)
    is_homogeneous: bool = False
    is_finite: bool = False


def names(count: int, letter: str = "x") -> list[str]:
    return [f"{letter}{i + 1}" for i in range(count)]


def product(factors: Sequence[str]) -> str:
    return "*".join(f"{x}^{factors.count(x)}" for x in sorted(set(factors))) or "1"


def monomial(draw: random.Random, variables: Sequence[str], degree: int) -> str:
    return product(draw.choices(variables, k=degree))


def combination(draw: random.Random, monomials: Sequence[str]) -> str:
    terms = (f"{draw.choice('+-')}{draw.randint(1, 9)}*{m}" for m in dict.fromkeys(monomials))
    return "".join(terms).removeprefix("+")


def polynomial(
    draw: random.Random, variables: Sequence[str], degree: int, terms: int, lowest: int = 0
) -> str:
    degrees = [degree, *(draw.randint(lowest, degree) for _ in range(terms - 1))]
    return combination(draw, [monomial(draw, variables, d) for d in degrees])


def full(draw: random.Random, variables: Sequence[str], degree: int) -> str:
    support = (itertools.combinations_with_replacement(variables, d) for d in range(degree + 1))
    return combination(draw, [product(m) for m in itertools.chain(*support)])


def dense(draw: random.Random) -> System:
    count, degree = draw.choice([(2, 8), (2, 14), (3, 4), (3, 5), (4, 3), (5, 2), (6, 2), (7, 2)])
    x = names(count)
    return System(x, [full(draw, x, degree) for _ in x], is_finite=True)


def pure_powers(draw: random.Random) -> System:
    """Each variable has an equation whose only term of top degree is a power of it."""
    x = names(draw.randint(3, 6))
    degrees = [draw.randint(2, 24 // len(x)) for _ in x]
    tails = [polynomial(draw, x, d - 1, draw.randint(2, 5)) for d in degrees]
    generators = [f"{v}^{d}+({tail})" for v, d, tail in zip(x, degrees, tails, strict=True)]
    return System(x, generators, is_finite=True)


def sparse(draw: random.Random) -> System:
    x = names(draw.randint(3, 8))
    count = draw.randint(3, min(len(x), 6))
    sizes = [(draw.randint(2, 5), draw.randint(2, 5)) for _ in range(count)]
    return System(x, [polynomial(draw, x, degree, terms) for degree, terms in sizes])


def forms(draw: random.Random) -> System:
    x = names(draw.randint(4, 10))
    degrees = [draw.randint(2, 4) for _ in range(draw.randint(4, 7))]
    generators = [polynomial(draw, x, d, draw.randint(2, 4), d) for d in degrees]
    return System(x, generators, is_homogeneous=True)


def weighted_forms(draw: random.Random) -> System:
    """Homogeneous for weights that the ring does not declare."""
    x = names(draw.randint(4, 6))
    weight = {v: draw.randint(1, 5) for v in x}
    words = [m for d in range(1, 7) for m in itertools.combinations_with_replacement(x, d)]

    def form() -> str:
        degree = sum(weight[v] for v in draw.choices(x, k=draw.randint(2, 3)))
        support = [product(m) for m in words if sum(weight[v] for v in m) == degree]
        return combination(draw, draw.sample(support, min(4, len(support))))

    return System(x, [form() for _ in range(draw.randint(3, 4))])


def binomials(draw: random.Random) -> System:
    x = names(draw.randint(6, 14))
    degrees = [draw.randint(2, 7) for _ in range(draw.randint(4, 9))]
    generators = [f"{monomial(draw, x, d)}-{monomial(draw, x, d)}" for d in degrees]
    return System(x, generators, is_homogeneous=True)


def monomials(draw: random.Random) -> System:
    x = names(draw.randint(5, 12))
    generators = [monomial(draw, x, draw.randint(2, 6)) for _ in range(draw.randint(8, 30))]
    return System(x, generators, is_homogeneous=True)


def minors(draw: random.Random) -> System:
    """Some of the 2×2 minors of a matrix of variables, a few of which repeat."""
    rows, columns = draw.choice([(2, 7), (3, 4), (3, 5), (4, 4)])
    x = names(rows * columns - draw.randint(0, 3))
    entries = x + draw.choices(x, k=rows * columns - len(x))
    draw.shuffle(entries)
    a = [entries[i * columns : (i + 1) * columns] for i in range(rows)]
    every = [
        f"{a[i][k]}*{a[j][m]}-{a[i][m]}*{a[j][k]}"
        for i, j in itertools.combinations(range(rows), 2)
        for k, m in itertools.combinations(range(columns), 2)
    ]
    return System(x, draw.sample(every, draw.randint(5, 14)), is_homogeneous=True)


def products(draw: random.Random) -> System:
    x = names(draw.randint(3, 5))

    def factor() -> str:
        return f"({polynomial(draw, x, draw.randint(1, 2), 3)})^{draw.choice([1, 1, 1, 2, 3])}"

    return System(x, [f"{factor()}*{factor()}" for _ in range(draw.randint(2, 3))])


def graph(t: list[str], images: list[str]) -> System:
    x = names(len(images))
    return System(t + x, [f"{v}-({f})" for v, f in zip(x, images, strict=True)], removed=t)


def parametrisation(draw: random.Random) -> System:
    count, degree = draw.choice([(1, 12), (1, 40), (2, 4), (2, 6), (3, 3)])
    t = names(count, "t")
    images = range(count + draw.randint(1, 2))
    return graph(t, [polynomial(draw, t, draw.randint(degree // 2 + 1, degree), 4) for _ in images])


def monomial_map(draw: random.Random) -> System:
    count, degree = draw.choice([(1, 1000), (2, 40), (3, 12), (5, 6)])
    t = names(count, "t")
    images = range(count + draw.randint(3, 7))
    return graph(t, [monomial(draw, t, draw.randint(degree // 2, degree)) for _ in images])


def rees_algebra(draw: random.Random) -> System:
    z = names(draw.randint(3, 6), "z")
    degrees = [draw.randint(2, 4) for _ in range(draw.randint(4, 6))]
    system = graph(["t"], [f"t*({polynomial(draw, z, d, 2, d)})" for d in degrees])
    return replace(system, variables=z + system.variables)


def nearly_linear(draw: random.Random) -> System:
    x = names(draw.randint(20, 120))
    degrees = [2] * draw.randint(0, 4) + [1] * len(x)
    generators = [
        f"{v}^{d}+({polynomial(draw, x[:i] or ['1'], 1, 4)})"
        for i, (v, d) in enumerate(zip(x, degrees, strict=False))
    ]
    return System(x, generators, is_finite=True)


def blocks(draw: random.Random) -> System:
    """Systems that share no variable."""
    x = names(2 * draw.randint(2, 4))
    generators = [full(draw, x[i - i % 2 :][:2], 2) for i in range(len(x))]
    return System(x, generators, is_finite=True)


def singularity(draw: random.Random) -> System:
    """A zero of high multiplicity at the origin, and others elsewhere."""
    x = names(draw.randint(2, 3))
    degrees = [draw.randint(4, 36 // len(x)) for _ in x]
    tails = [polynomial(draw, x, d - 1, 2, 2) for d in degrees]
    generators = [f"{v}^{d}+({tail})" for v, d, tail in zip(x, degrees, tails, strict=True)]
    return System(x, generators, is_finite=True)


SHAPES: list[Callable[[random.Random], System]] = [
    dense,
    pure_powers,
    sparse,
    forms,
    weighted_forms,
    binomials,
    monomials,
    minors,
    products,
    parametrisation,
    monomial_map,
    rees_algebra,
    nearly_linear,
    blocks,
    singularity,
]


def permuted(system: System, draw: random.Random) -> System:
    return replace(system, variables=draw.sample(system.variables, len(system.variables)))


def repeated(system: System, draw: random.Random) -> System:
    """The same ideal, with one generator twice and the square of one."""
    first, second = draw.choices(system.generators, k=2)
    return replace(system, generators=[f"({second})^2", *system.generators, first])


def squared(system: System, draw: random.Random) -> System:
    """The same zeros."""
    chosen = draw.choice(system.generators)
    return replace(system, generators=[f"({f})^2" if f == chosen else f for f in system.generators])


def with_linear_variable(system: System, draw: random.Random) -> System:
    kept = [v for v in system.variables if v not in system.removed]
    variables = list(system.variables)
    variables.insert(draw.randint(0, len(variables)), "w")
    equation = f"w-({polynomial(draw, kept, 1, 3, 1)})"
    return replace(system, variables=variables, generators=[*system.generators, equation])
