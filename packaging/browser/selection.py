"""Chooses what is published of a lecturer's folder, and names everything else on the terminal."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

import suspects
from application import EXTENSION
from contents import Item, is_notebook
from handouts import handout
from webassembly import TARGET


def leave_out(path: Path, reason: str) -> None:
    print(f"Leaving out {path}: {reason}")


def other_kernel(content: bytes) -> str | None:
    try:
        name = json.loads(content)["metadata"]["kernelspec"]["name"]
    except (ValueError, KeyError, TypeError):
        return None
    return None if name == "staircase" else f"it needs the kernel {name}"


def sources_of(notebook: bytes) -> str:
    """The text of all cells, with the names in its links decoded."""
    try:
        text = "\n".join("".join(cell["source"]) for cell in json.loads(notebook)["cells"])
    except (ValueError, KeyError, TypeError):
        text = notebook.decode(errors="replace")
    return suspects.composed(f"{text}\n{unquote(text)}\n")


def is_named_in(text: str, path: Path) -> bool:
    name = suspects.composed(path.name)
    return name in text and bool(re.search(rf"(?<![\w.-]){re.escape(name)}(?!\w)", text))


@dataclass
class Notebooks:
    """What the notebooks say about the other files."""

    paths: list[Path]
    # The text of their cells, as the lecturer has it and as the students get it.
    original: str = ""
    published: str = ""
    # The calls of `save` and `write` whose files may hold what a solution has computed.
    writing: str = ""

    def add(self, original: bytes, published: bytes) -> None:
        before, after = sources_of(original), sources_of(published)
        self.original += before
        self.published += after
        if set(before.splitlines()) - set(after.splitlines()):
            self.writing += "\n".join(re.findall(r'\b(?:save|write)\(\s*"[^"]*"', before))


@dataclass
class Selection:
    source: Path
    output: Path
    program: Path
    with_solutions: bool
    # The lecturer vouches for these files and folders. Like all paths here, they start at `source`.
    included: list[Path]

    def is_included(self, path: Path) -> bool:
        return any(path.is_relative_to(included) for included in self.included)

    def doubt_of_name(self, path: Path) -> str | None:
        if path.name.startswith("."):
            return "it is hidden"
        if (self.source / path).is_symlink():
            return "it is a link"
        return suspects.by_name(path, self.with_solutions)

    def obstacle(self, path: Path) -> str | None:
        """Why a file or folder is not even looked into."""
        place = self.source / path
        if place.resolve() in (self.output, TARGET) or (place / EXTENSION).is_dir():
            return "it is the result of a build"
        if not place.is_dir() and not place.is_file():
            return "it is neither a file nor a folder"
        if any(included.is_relative_to(path) for included in self.included):
            return None
        if self.is_included(path):
            is_plain = not path.name.startswith(".") and not place.is_symlink()
            return None if is_plain else self.doubt_of_name(path)
        # Asking for one file of a folder that would stay behind does not publish the others.
        if doubtful := next(filter(self.doubt_of_name, path.parents[:-1]), None):
            return f"it is in {doubtful}"
        return self.doubt_of_name(path)

    def walk(self, folder: Path) -> Iterator[Path]:
        """The files and the empty folders that meet no obstacle."""
        for place in sorted((self.source / folder).iterdir()):
            path = folder / place.name
            if reason := self.obstacle(path):
                leave_out(path, reason)
            elif place.is_dir() and any(place.iterdir()):
                yield from self.walk(path)
            else:
                yield path

    def items(self) -> list[Item]:
        paths = list(self.walk(Path()))
        # A notebook that stays behind may have an export that looks harmless.
        notebooks = Notebooks([path for path in self.source.rglob("*") if is_notebook(path)])
        items = []
        # The notebooks come first, since they tell which other files are needed.
        for path in sorted(paths, key=lambda path: not is_notebook(path)):
            if (self.source / path).is_dir():
                items.append(Item(path, None))
                continue
            content = (self.source / path).read_bytes()
            if reason := self.doubt_of_content(path, content, notebooks):
                leave_out(path, reason)
            elif is_notebook(path):
                published = handout(self.program, self.source, path, self.with_solutions)
                notebooks.add(content, published)
                items.append(Item(path, published))
            else:
                items.append(Item(path, content))
        return items

    def doubt_of_content(self, path: Path, content: bytes, notebooks: Notebooks) -> str | None:
        if is_notebook(path):
            return other_kernel(content)
        if self.is_included(path):
            return None
        text = suspects.text_of(content)
        if reason := suspects.by_text(text or "", self.with_solutions):
            return reason
        if reason := suspects.as_export(path, notebooks.paths):
            return reason
        if is_named_in(notebooks.writing, path):
            return "it is written by a notebook that has had cells taken out"
        if is_named_in(notebooks.published, path):
            return None
        if is_named_in(notebooks.original, path):
            return "only cells that are taken out name it"
        if not self.with_solutions and suspects.is_opaque(path, text):
            return "it cannot be searched for solutions, and no notebook names it"
        return None
