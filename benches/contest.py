"""Runs one job in several systems, checks that they agree, and compares their times."""

import importlib.util
import shutil
import statistics
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from compare import FLOOR, MSOLVE, Measure, measure, ours, prime_field


@dataclass(frozen=True)
class Job:
    question: str
    name: str
    prime: int
    variables: int
    # Staircase code for the list of generators, in x1, x2, and so on.
    code: str

    def __str__(self) -> str:
        return f"{self.question}: {self.name}, over {prime_field(self.prime)}"


def chosen(jobs: Iterable[Job], words: list[str]) -> Iterator[Job]:
    return (job for job in jobs if not words or any(word in str(job) for word in words))


def is_installed(peer: str) -> bool:
    if peer == "grobx":
        return importlib.util.find_spec(peer) is not None
    return shutil.which({"Macaulay2": "M2", "msolve": str(MSOLVE)}.get(peer, peer)) is not None


class Contest:
    """Staircase against those of the peers that are installed. Singular loads one library."""

    def __init__(self, peers: list[str], library: str, folder: Path) -> None:
        self.peers = list(filter(is_installed, peers))
        self.library = library
        self.folder = folder
        self.start_up = {peer: self.idle_time(peer) for peer in self.peers}
        self.ratios: list[float] = []

    def command(self, system: str, script: str) -> list[str]:
        loaded = f'LIB "{self.library}"; {script}; quit;'
        return {
            "Staircase": ours(script),
            "Singular": ["Singular", "-q", "--cpus=1", "-c", loaded],
            "Macaulay2": ["M2", "--silent", "--stop", "-q", "-e", f"{script}; exit 0"],
            "msolve": [str(MSOLVE), "-t", "1", *script.split()],
            "grobx": [sys.executable, "-c", script],
        }[system]

    def idle_time(self, peer: str) -> float:
        script = {"grobx": "import grobx", "msolve": "-h"}.get(peer, "1")
        idle = measure({"idle": self.command(peer, script)}, self.folder)["idle"]
        assert idle or peer == "msolve", f"{peer} does not start"
        return idle.seconds if idle else 0

    def run(
        self, job: Job, scripts: dict[str, str]
    ) -> tuple[Measure, dict[str, str], float | None]:
        """Our measure, the time of each peer that has a script, and our ratio to the fastest."""
        systems = [name for name in ["Staircase", *self.peers] if name in scripts]
        runs = measure({name: self.command(name, scripts[name]) for name in systems}, self.folder)
        finished = [name for name, run in runs.items() if run and name != "msolve"]
        answers = {(self.folder / name).read_text().strip() for name in finished}
        own = runs.pop("Staircase")
        assert own and len(answers) == 1, f"{job}: the answers are {answers}"
        times = {
            name: max(FLOOR, run.seconds - self.start_up[name]) for name, run in runs.items() if run
        }
        ratio = max(FLOOR, own.seconds) / min(times.values()) if times else None
        self.ratios += [ratio] if ratio else []
        cells = {name: f"{times[name]:.2f} s" if name in times else "gave up" for name in runs}
        return own, cells, ratio

    def print_mean(self) -> None:
        if self.ratios:
            print(f"\ngeometric mean: {statistics.geometric_mean(self.ratios):.2f}")
