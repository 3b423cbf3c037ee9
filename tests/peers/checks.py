"""Reads the checks in the folder `crossing`, and writes them out for one field.

A check is a script in the ring R = K[x, y, z], which can use what `crossing/prelude.stc` defines.

| written | meaning |
|---|---|
| `## title` | begins a check |
| `#: covers f g` | the functions whose answers it checks. It fails unless each is really called. |
| `#: needs t, not u` | it is for the fields that have these `Field.traits` |
| `f(…)  #! a\\|b` | after the script, this call has to fail with one of these words. It covers f. |
| `$c`, `$u` | a random element of K and a random unit, each time another |
| `$f3`, `$h3` | a random polynomial of degree 3, and a random form |
| `$points4` | four different random points |
| `$forms` | three random linear forms that are independent |
| `$field` | K as it is written |
"""

import itertools
import re
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).with_name("crossing")
PRELUDE = FOLDER / "prelude.stc"


@dataclass
class Refusal:
    call: str
    words: str

    @property
    def function(self):
        return self.call.partition("(")[0]


@dataclass
class Check:
    title: str
    covers: list[str]
    needs: list[str]
    script: str
    refusals: list[Refusal]

    @classmethod
    def parse(cls, text):
        title, *lines = text.strip().splitlines()
        check = cls(title, [], [], "", [])
        for line in lines:
            if line.startswith("#: covers "):
                check.covers += line.removeprefix("#: covers ").split()
            elif line.startswith("#: needs "):
                check.needs += line.removeprefix("#: needs ").split(", ")
            elif "  #! " in line:
                check.refusals.append(Refusal(*line.split("  #! ")))
            else:
                assert not re.search("#[:!]", line), f"a directive is misspelt: {line}"
                check.script += line + "\n"
        return check

    def is_for(self, field):
        return all(
            field.traits[need.removeprefix("not ")] != need.startswith("not ")
            for need in self.needs
        )

    @property
    def functions(self):
        return {*self.covers, *(refusal.function for refusal in self.refusals)}


SUBJECTS = {
    path.stem: [Check.parse(text) for text in re.split("(?m)^## ", path.read_text("utf-8"))[1:]]
    for path in sorted(FOLDER.glob("*.stc"))
    if path != PRELUDE
}


def prelude(field):
    root, order = field.root_of_unity
    return f"""K = {field.text}; R = K[x, y, z]
Characteristic = {field.characteristic}; Size = {field.size}
Elements = R([{", ".join(field.elements())}])
RootOfUnity = R({root}); OrderOfRoot = {order}
rootless(t) = {field.rootless}
function called(name, value)
    print(name)
    return value
end
{PRELUDE.read_text("utf-8")}"""


def traced(script, functions):
    """The script, changed so that each call of one of the functions prints its name as it ends."""
    pieces, closers = [], []
    for piece in re.split(r'("[^"\n]*"|#.*|\w*\(|\))', script):
        if piece.endswith("(") and not piece.startswith("#"):
            is_traced = piece[:-1] in functions
            pieces.append(f'called("{piece[:-1]}", {piece}' if is_traced else piece)
            closers.append("))" if is_traced else ")")
        else:
            pieces.append(closers.pop() if piece == ")" else piece)
    return "".join(pieces)


def with_random_values(script, field, draw):
    def element():
        return f"R({field.element(draw)})"

    def unit():
        return f"R({field.unit(draw)})"

    def polynomial(degree, least_degree):
        exponents = itertools.product(range(degree + 1), repeat=3)
        monomials = [m for m in exponents if least_degree <= sum(m) <= degree]
        top = draw.choice([m for m in monomials if sum(m) == degree])
        chosen = [top, *draw.sample([m for m in monomials if m != top], 2)]
        return "(" + " + ".join("{}*x^{}*y^{}*z^{}".format(unit(), *m) for m in chosen) + ")"

    def points(count):
        found = {}
        while len(found) < count:
            found[f"[{element()}, {element()}, {element()}]"] = None
        return f"[{', '.join(found)}]"

    def forms():
        first = f"x + {element()}*y"
        return f"[{first}, {unit()}*y + {element()}*z, z + {element()}*({first})]"

    makers = {
        "c": element,
        "u": unit,
        "f": lambda degree: polynomial(degree, 0),
        "h": lambda degree: polynomial(degree, degree),
        "points": points,
        "forms": forms,
        "field": lambda: field.text,
    }

    def value(found):
        name, number = found.groups()
        return makers[name](int(number)) if number else makers[name]()

    return re.sub(r"\$([a-z]+)(\d*)", value, script)
