"""Seeded systems that Staircase has no function for, as polynomials in x1 to xn."""

import itertools
import math
import random
from collections.abc import Callable, Sequence

# A monomial lists its variables, each as often as it occurs.
Monomial = tuple[int, ...]


def written(terms: dict[Monomial, int]) -> str:
    # msolve reads x1^2, but not x1*x1.
    return "+".join(
        str(c) + "".join(f"*x{v + 1}^{m.count(v)}" for v in sorted(set(m)))
        for m, c in terms.items()
        if c
    )


def drawn(support: Sequence[Monomial], prime: int, draw: random.Random) -> dict[Monomial, int]:
    """Over QQ, where the prime is 0, the coefficients have at most two digits."""
    return {m: draw.randrange(prime or 100) for m in support}


def quadratic(n: int) -> list[Monomial]:
    return [m for d in [2, 1, 0] for m in itertools.combinations_with_replacement(range(n), d)]


def dense(n: int, prime: int, draw: random.Random) -> list[str]:
    """n random quadrics."""
    return [written(drawn(quadratic(n), prime, draw)) for _ in range(n)]


def curves(n: int, prime: int, draw: random.Random) -> list[str]:
    """Two random plane curves of degree n."""
    support = [(0,) * a + (1,) * b for a in range(n + 1) for b in range(n + 1 - a)]
    return [written(drawn(support, prime, draw)) for _ in range(2)]


def overdetermined(n: int, prime: int, draw: random.Random) -> list[str]:
    """2n random quadrics through one point, as in cryptanalysis; over GF(2), with x² = x."""
    point, equations = [draw.randrange(prime) for _ in range(n)], []
    for _ in range(2 * n):
        terms = drawn(quadratic(n), prime, draw)
        value = sum(c * math.prod(point[v] for v in m) for m, c in terms.items())
        equations.append(written(terms | {(): (terms[()] - value) % prime}))
    return equations + [written({(v, v): 1, (v,): 1}) for v in range(n) if prime == 2]


def game(n: int, prime: int, draw: random.Random) -> list[str]:
    """The totally mixed Nash equilibria of n players with two strategies each."""

    def support(player: int) -> list[Monomial]:
        others = [v for v in range(n) if v != player]
        return [m for d in range(n) for m in itertools.combinations(others, d)]

    return [written(drawn(support(player), prime, draw)) for player in range(n)]


def chandrasekhar(n: int, prime: int, draw: random.Random) -> list[str]:
    """The H-equation of radiative transfer, discretised at n points."""
    albedo = draw.randrange(prime)

    def equation(i: int) -> str:
        weight = -albedo * (i + 1)
        terms: dict[Monomial, int] = {
            (i, j): weight * pow(i + j + 2, -1, prime) % prime for j in range(n - 1)
        }
        return written(terms | {(i,): (2 * n - albedo) % prime, (): -2 * n % prime})

    return [equation(i) for i in range(n)]


FAMILIES: dict[str, Callable[[int, int, random.Random], list[str]]] = {
    family.__name__: family for family in [dense, curves, overdetermined, game, chandrasekhar]
}


def text(family: str, n: int, prime: int) -> str:
    """The system in msolve's format."""
    equations = ",\n".join(FAMILIES[family](n, prime, random.Random(1)))
    return f"{','.join(f'x{v + 1}' for v in range(n))}\n{prime}\n{equations}\n"
