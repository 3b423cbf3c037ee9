"""Random settings for `test_combinations.py`, each written for Staircase and for Singular."""

import itertools

# Singular has no prime as large as the last.
FIELDS = {
    "QQ": "0",
    "GF(2)": "2",
    "GF(7)": "7",
    "GF(32003)": "32003",
    "QQ(w, w^2 + w + 1)": "(0,w)",
    "GF(5^2, w, w^2 + w + 1)": "(5,w)",
    "QQ(a)": "(0,a)",
    "GF(2305843009213693951)": None,
}
ORDERS = {
    "grevlex": "wp({0},{1},{2})",
    "grlex": "Wp({0},{1},{2})",
    "lex": "lp",
    "lex(z > y > x)": "M(0,0,1,0,1,0,1,0,0)",
    "block(lex(x), grevlex(y, z))": "lp(1),wp({1},{2})",
    "weights([2, 0, 1])": "a(2,0,1),wp({0},{1},{2})",
    "matrix_order([[1, 1, 1], [0, 1, 0], [0, 0, -1]])": "M(1,1,1,0,1,0,0,0,-1)",
}
FEATURES = {
    "field": list(FIELDS),
    "ring_order": list(ORDERS),
    "order": list(ORDERS),
    "position": ["last", "first"],
    "degrees": [(1, 1, 1), (2, 1, 1), (1, 2, 3)],
    # An ideal, or the degrees of the positions of a free module.
    "shifts": [None, None, (0, 0), (1, 0), (0, 2, 1)],
    "relations": ["none", "none", "of a variable", "one", "two"],
    "extra": ["none", "zero", "unit", "redundant", "all zero"],
    "is_homogeneous": [True, False],
}


def choices(draw, features, count):
    """At least `count` choices of a value for each feature, in which every pair of values meets."""

    def pairs(choice):
        return set(itertools.combinations(choice.items(), 2))

    missing = {
        pair
        for a, b in itertools.combinations(features, 2)
        for pair in itertools.product(
            [(a, value) for value in features[a]], [(b, value) for value in features[b]]
        )
    }
    chosen = []
    while missing or len(chosen) < count:
        drawn = [{name: draw.choice(own) for name, own in features.items()} for _ in range(30)]
        best = max(drawn, key=lambda choice: len(pairs(choice) & missing))
        if not missing or pairs(best) & missing:
            chosen.append(best)
            missing -= pairs(best)
    return chosen


class Setting:
    """In a ring R = P/(relations): two ideals or submodules M and N, an element v of their free
    module, an ideal J and a polynomial f."""

    def __init__(self, draw, is_finite, **features):
        self.draw = draw
        self.__dict__.update(features)
        self.rank = len(self.shifts or [0])
        self.relations = {
            "none": [],
            "of a variable": [f"x - ({self.polynomial(self.degrees[0])})"],
            "one": [self.polynomial(3)],
            "two": [self.polynomial(2), self.polynomial(4)],
        }[self.relations]
        self.M, self.N = self.generators(2), self.generators(1 + (self.rank == 1))
        if is_finite:
            self.M = [
                [f"{x}^{e} + {self.polynomial(min(self.degrees) * e - 1) if self.is_free() else 0}"]
                for x, e in zip("xyz", [2, 2, 3], strict=True)
            ]
        self.M = self.with_extra(self.M)
        self.J = [self.polynomial(1), self.polynomial(2)][: draw.randint(1, 2)]
        self.f, self.v = self.polynomial(2), self.generators(1)[0]

    def is_free(self):
        """Whether a system of dimension zero can have any lower terms, and still have solutions."""
        return not self.is_homogeneous and self.degrees == (1, 1, 1) and not self.relations

    def has_conjugates(self):
        """Whether `solve` lists a prime ideal for the solutions outside the field. Over QQ(a) it
        solves equations without the parameter as over QQ."""
        equations = " ".join([*self.relations, *itertools.chain(*self.M)])
        return self.field.startswith("QQ(w") or (self.field == "QQ(a)" and "a" in equations)

    def polynomial(self, degree):
        def fits(exponents):
            own = sum(e * d for e, d in zip(exponents, self.degrees, strict=True))
            return own == degree if self.is_homogeneous else own <= degree and sum(exponents) < 3

        monomials = [m for m in itertools.product(range(5), repeat=3) if fits(m)]
        symbol = next((name for name in "wa" if name in self.field), "5")
        coefficients = ["1", "(-1)", "3", "(-2)", symbol]
        chosen = self.draw.sample(monomials, min(len(monomials), 2))
        terms = ["{}*x^{}*y^{}*z^{}".format(self.draw.choice(coefficients), *m) for m in chosen]
        return " + ".join(terms) or "0"

    def generators(self, count):
        degrees = [self.draw.randint(2, 3) for _ in range(count)]
        return [
            [
                self.polynomial(degree - shift)
                if self.rank < 3 or self.draw.random() < 0.7
                else "0"
                for shift in self.shifts or [0]
            ]
            for degree in degrees
        ]

    def with_extra(self, generators):
        zero = ["0"] * self.rank
        if self.extra == "unit":
            top = max(self.shifts or [0])
            unit = [self.polynomial(top - shift) for shift in self.shifts or [0]]
            unit[(self.shifts or (0,)).index(top)] = "1"
            return [*generators, unit]
        return {
            "none": generators,
            "zero": [zero, *generators, zero],
            "redundant": [*generators, [f"y*({e})" for e in generators[0]], generators[0]],
            "all zero": [zero],
        }[self.extra]

    def staircase(self):
        def element(entries):
            return f"vector({', '.join(entries)})" if self.shifts else entries[0]

        def span(generators):
            listed = ", ".join(map(element, generators))
            return f"submodule([{listed}])" if self.shifts else f"ideal([{listed}])"

        free = [[str(int(i == j)) for j in range(self.rank)] for i in range(self.rank)]
        return f"""
            K = {self.field}; is_finite = {str(self.field.startswith("GF")).lower()}
            has_conjugates = {str(self.has_conjugates()).lower()}
            P = K[x, y, z, order={self.ring_order}, degrees={list(self.degrees)}]
            O = {self.order}; place = "{self.position}"
            Relations = ideal([{", ".join(self.relations)}]); Zero = Relations * {span(free)}
            R = P / Relations
            M() = {span(self.M)}
            N() = {span(self.N)}
            J() = ideal([{", ".join(self.J)}])
            f = R({self.f}); v = R({element(self.v)})
            above(A) = P(A) + Zero
            above_ideal(A) = P(A) + Relations
            function warm(A)
                gb(A, O, position=place); gb(A, lex, algorithm="f4");
                return A
            end
        """

    def singular(self, in_order):
        """The ring is P, in the order O or in grevlex. Ideals and modules include the relations."""

        def span(generators):
            own = [f"[{', '.join(entries)}]" for entries in generators]
            units = range(1, self.rank + 1)
            return ", ".join(own + [f"({r})*gen({i})" for r in self.relations for i in units])

        order = ORDERS[self.order if in_order else "grevlex"].format(*self.degrees)
        order = f"c,{order}" if self.position == "first" and in_order else f"{order},c"
        return f"""
            ring r = {FIELDS[self.field]},(x,y,z),({order});
            {"minpoly = w2+w+1;" if "w" in self.field else ""} short = 0; int rk = {self.rank};
            int is_module = {int(bool(self.shifts))}; intvec degrees = {str(self.degrees)[1:-1]};
            module M = {span(self.M)}; module N = {span(self.N)}; module Zero = {span([["0"]])};
            module Given = {", ".join(f"[{', '.join(entries)}]" for entries in self.M)};
            attrib(M, "rank", rk); attrib(N, "rank", rk); attrib(Zero, "rank", rk);
            ideal J = {", ".join(self.J)}; poly f = {self.f}; vector v = [{", ".join(self.v)}];
            ideal I = ideal(matrix(M));
        """
