"""Hunts for cliffs: draws small jobs, runs each in several forms, and lists the worst ratios.

A form's ratio is its processor time over that of the faster of the peer and our own fastest form.
All forms and the peer have to print the same answer. Over another field the peer runs again.
"""

import argparse
import itertools
import os
import random
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from compare import STAIRCASE, prime_field, row
from shapes import SHAPES, System, permuted, repeated, squared, with_linear_variable

# In seconds. A time counts as at least the first, and a job is small if some run takes at most the
# second. A run is stopped after the third, and then, if the job is small, after the fourth.
FLOOR, SMALL, FIRST_TRY, SECOND_TRY = 0.1, 0.5, 1, 3
CLIFF = 5

Rewriting = Callable[[System, random.Random], System]
# The rewritings that keep an answer, by what the answer depends on.
BY_ORDER: list[Rewriting] = [repeated]
BY_IDEAL = [*BY_ORDER, permuted]
BY_SCHEME = [*BY_IDEAL, with_linear_variable]
BY_ZEROS = [*BY_SCHEME, squared]


@dataclass(frozen=True)
class Question:
    """What is printed for the ideal I with the generators F and the variables T to remove."""

    ours: str
    singular: str
    rewritings: list[Rewriting]
    suits: Callable[[System], bool] = lambda _: True
    # Singular's order, and the library that it loads.
    order: str = "dp"
    library: str = ""


def size_of(ours: str, singular: str, rewritings: list[Rewriting], library: str = "") -> Question:
    """The dimension of an ideal that is made from I."""
    return Question(f"dim({ours})", f"dim(std({singular}))", rewritings, library=library)


def is_finite(system: System) -> bool:
    return system.is_finite


def is_homogeneous(system: System) -> bool:
    return system.is_homogeneous


def is_narrow(system: System) -> bool:
    return len(system.variables) < 15


PRIMDEC = "primdec.lib"
QUESTIONS = {
    "basis": Question("len(gb(I))", "size(std(I))", BY_ORDER),
    "lex basis": Question("len(gb(I, lex))", "size(groebner(I))", BY_ORDER, order="lp"),
    "walk": Question(
        'len(gb(I, lex, algorithm="walk"))',
        "size(std(gwalk(I)))",
        BY_ORDER,
        order="lp",
        library="grwalk.lib",
    ),
    "dimension": size_of("I", "I", BY_ZEROS),
    "degree": Question("degree(I)", "mult(std(I))", BY_SCHEME),
    "elimination": size_of("eliminate(I, T)", "eliminate(I, product(T))", BY_SCHEME, "general.lib"),
    "saturation": size_of("saturate(I, ideal(x2))", "sat(I, x2)[1]", BY_SCHEME, "elim.lib"),
    "quotient": size_of("quotient(I, ideal(x1, x2^2))", "quotient(I, ideal(x1, x2^2))", BY_SCHEME),
    "intersection": size_of(
        "intersect(I, ideal(x1^2, x2^3))", "intersect(I, ideal(x1^2, x2^3))", BY_IDEAL
    ),
    "normal form": Question(
        "degree(normal_form((x1 + x2 + 1)^12, I) * x1 + 1)",
        "deg(reduce((x1 + x2 + 1)^12, std(I)) * x1 + 1)",
        BY_ORDER,
    ),
    "membership": Question(
        "len([f for f in [(x1 + x2 + 1)^6, x2^3 * F[1] - x1 * F[2]] if f in I])",
        "2 - size(reduce(ideal((x1 + x2 + 1)^6, x2^3 * I[1] - x1 * I[2]), std(I)))",
        BY_SCHEME,
    ),
    "lift": Question(
        "min(1, len(lift(gb(I)[1], I)))", "ncols(lift(I, ideal(std(I)[1])))", BY_ORDER
    ),
    "syzygies": Question("min(1, len(gens(syz(I))))", "size(syz(I)) > 0", [permuted], is_narrow),
    "minimal generators": Question(
        "len(minimal_generators(I))", "size(minbase(I))", BY_IDEAL, is_homogeneous
    ),
    "Betti numbers": Question(
        "sum([b[3] for b in betti_numbers(I)])",
        "sum(intvec(betti(fres(std(I), 0))))",
        BY_IDEAL,
        is_homogeneous,
        library="general.lib",
    ),
    "radical": Question("degree(radical(I))", "mult(std(radical(I)))", BY_ZEROS, library=PRIMDEC),
    "minimal primes": Question(
        "max(1, len(minimal_primes(I)))", "size(minAssGTZ(I))", BY_ZEROS, library=PRIMDEC
    ),
    "primary decomposition": Question(
        "max(1, len(primary_decomposition(I)))", "size(primdecGTZ(I))", BY_SCHEME, library=PRIMDEC
    ),
    "solutions": Question(
        "len(solve(I))",
        "vdim(std(radical(I)))",
        BY_ZEROS,
        lambda system: system.is_finite and not system.prime,
        library=PRIMDEC,
    ),
    "minimal polynomial": Question(
        "degree(minimal_polynomial(x1, I))", "deg(finduni(std(I))[1])", BY_SCHEME, is_finite
    ),
    "multiplicity": Question(
        "multiplicity(I)",
        "mult(std(I))",
        BY_SCHEME,
        lambda system: not any("*1" in f for f in system.generators),
        order="ds",
    ),
    "factors": Question(
        "len([p for p in factor(prod([f for f in [F[1], F[len(F)]] if f != 0])"
        " * (F[1] * F[2] + x1)) if degree(p[1]) > 0])",
        "size(factorize((I[1] + (I[1] == 0)) * (I[ncols(I)] + (I[ncols(I)] == 0))"
        " * (I[1] * I[2] + x1), 1))",
        [permuted],
    ),
    "gcd": Question(
        "degree(gcd(F[1]^2 * (F[2] + x1), F[1] * F[len(F)]^2 * (F[2] + x1)^2))",
        "deg(gcd(I[1]^2 * (I[2] + x1), I[1] * I[ncols(I)]^2 * (I[2] + x1)^2))",
        [permuted],
    ),
    "resultant": Question(
        "degree(resultant(F[1] + x1^5, F[1] * F[2] + x1, x1) * x1 + 1)",
        "deg(resultant(I[1] + x1^5, I[1] * I[2] + x1, x1) * x1 + 1)",
        [permuted],
    ),
}


@dataclass(frozen=True)
class Run:
    seconds: float
    # A run that was stopped has no answer.
    answer: str | None


def run(command: list[str], script: str, limit: int) -> Run:
    def restrict() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))

    with tempfile.NamedTemporaryFile("w") as source, tempfile.TemporaryFile("w+") as output:
        print(script, file=source, flush=True)
        process = subprocess.Popen(
            [*command, source.name],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            preexec_fn=restrict,
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = usage.ru_utime + usage.ru_stime
        if os.WIFSIGNALED(status) and seconds > 0.7 * limit:
            return Run(limit, None)
        output.seek(0)
        return Run(max(FLOOR, seconds), output.read().strip().rpartition("\n")[2])


def our_script(question: Question, system: System) -> str:
    return (
        f"R = {prime_field(system.prime)}[{', '.join(system.variables)}]\n"
        f"F = [{', '.join(system.generators)}]\n"
        f"I = ideal(F); T = [{', '.join(system.removed)}]\n"
        f"print({question.ours})"
    )


def singular_script(question: Question, system: System) -> str:
    return (
        (f'LIB "{question.library}"; ' if question.library else "")
        + f"ring R = {system.prime}, ({', '.join(system.variables)}), {question.order};\n"
        + f"option(redSB); ideal I = {', '.join(system.generators)};\n"
        + f"ideal T = {', '.join(system.removed)}; {question.singular}; quit;"
    )


@dataclass(frozen=True, order=True)
class Finding:
    ratio: float
    job: str
    form: str
    seconds: float
    reference: float
    script: str
    fault: str = ""


def examine(binary: str, job: str, question: Question, forms: dict[str, System]) -> Finding | None:
    """The worst of some forms over one field, of which the peer gets the first, if any is quick."""
    ours = [binary, "run", "--threads", "1"]
    scripts = {name: our_script(question, system) for name, system in forms.items()}
    runs = {name: run(ours, script, FIRST_TRY) for name, script in scripts.items()}
    given = singular_script(question, next(iter(forms.values())))
    peer = run(["Singular", "-q", "--no-warn", "--no-rc", "--cpus=1"], given, FIRST_TRY)
    # Singular goes on after an error, and then prints no number.
    has_answered = (peer.answer or "").lstrip("-").isdigit()
    finished = [r for r in [*runs.values(), *[peer] * has_answered] if r.answer is not None]
    reference = min((r.seconds for r in finished), default=FIRST_TRY)
    if reference > SMALL:
        return None
    for name in [name for name, r in runs.items() if r.answer is None]:
        runs[name] = run(ours, scripts[name], SECOND_TRY)
        if runs[name].answer is None:
            break
    answers = {name: r.answer for name, r in runs.items() if r.answer is not None}
    answers |= {"Singular": peer.answer or ""} if has_answered else {}
    fault = f"the answers are {answers}" if len(set(answers.values())) > 1 else ""
    form = max(runs, key=lambda name: runs[name].seconds)
    seconds = runs[form].seconds
    return Finding(seconds / reference, job, form, seconds, reference, scripts[form], fault)


def findings(binary: str, first: int, words: list[str]) -> Iterator[Finding]:
    """The worst form of each small job. A job's number is the seed that it is drawn from."""
    for seed in itertools.count(first):
        draw = random.Random(seed)
        shape, (name, question) = draw.choice(SHAPES), draw.choice(list(QUESTIONS.items()))
        prime, other = draw.choice([0, 32003]), draw.choice([2, 101, 2**31 - 1])
        system = replace(shape(draw), prime=prime)
        job = f"{seed}: {name}, {shape.__name__.replace('_', ' ')}, over {prime_field(prime)}"
        if not question.suits(system) or not all(word in job for word in words):
            continue
        forms = {"as given": system}
        forms |= {r.__name__.replace("_", " "): r(system, draw) for r in question.rewritings}
        if worst := examine(binary, job, question, forms):
            moved = replace(system, prime=other)
            forms = {f"over {prime_field(other)}": moved}
            elsewhere = examine(binary, job, question, forms) if question.suits(moved) else None
            yield max(filter(None, [worst, elsewhere]), key=lambda f: (bool(f.fault), f.ratio))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="only jobs whose names hold all these words")
    parser.add_argument("--jobs", type=int, default=200)
    parser.add_argument("--seed", type=int, default=random.randrange(10**6))
    parser.add_argument("--binary", default=STAIRCASE)
    parser.add_argument("--scripts", type=Path, help="a folder for the scripts of the cliffs")
    options = parser.parse_args()
    found = []
    for finding in itertools.islice(
        findings(options.binary, options.seed, options.words), options.jobs
    ):
        found.append(finding)
        if finding.fault or finding.ratio > CLIFF:
            print(finding.job, finding.form, finding.fault or f"{finding.ratio:.0f}", sep="; ")
            if options.scripts:
                (options.scripts / f"{finding.job.partition(':')[0]}.stc").write_text(
                    finding.script
                )
    print("\n| job | form | Staircase | fastest | time ratio |\n|---|---|---|---|---|")
    for f in sorted(found, reverse=True)[:10]:
        row(f.job, f.form, f"{f.seconds:.2f} s", f"{f.reference:.2f} s", f.ratio)
    cliffs = sum(finding.ratio > CLIFF for finding in found)
    print(f"\n{cliffs} of {len(found)} jobs from the seed {options.seed} are above {CLIFF}.")
    return any(finding.fault for finding in found)


if __name__ == "__main__":
    sys.exit(main())
