"""Why a file other than a notebook may hold what students should not see.

Only a notebook's solutions can be taken out, and `staircase report` has the rules for that. Here
a whole file stays behind on suspicion, so these tests are coarse on purpose.
"""

import codecs
import re
import unicodedata
from pathlib import Path

# `REPORT_MARK` of `src/lang/io/files/kinds.rs` holds this.
REPORT_MARK = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'"

SOLUTION = (
    r"(?:(?<![a-z])(?:solutions?|solns?|answers?|answerkey|(?:muster|beispiel)?l(?:ö|oe?)sung(?:en)?"
    r"|corrig[ée]e?s?|r[ée]ponses?|soluci[oó]n(?:es|ario)?|respuestas?)(?![a-z])|解答|正解|答え)"
)
SOLUTION_IN_NAME = re.compile(
    rf"{SOLUTION}|(?<![a-z])(?:sols?|solved|lsg|key|corrections?|instructors?)(?![a-z])", re.I
)
SOLUTION_IN_TEXT = re.compile(
    "|".join(
        [
            r"BEGIN[ _]+(?:SOLUTION|HIDDEN[ _]+TESTS)",
            rf"^[ \t#%*_>/=-]*{SOLUTION}(?![ \t]*[=,(\[])",
            rf"(?:tags|nbgrader)\W*[=:].*{SOLUTION}",
            rf"(?:\\begin\{{|\\(?:sub)*section\*?\{{|\\textbf\{{|\\|\[|<summary>|```\{{){SOLUTION}",
        ]
    ),
    re.I | re.M,
)
BACKUP = re.compile(
    r"~$|^#.*#$|\.(?:bak|backup|old|orig|rej|save|swp|tmp)\d*(?:\.|$)|\.ipynb.|-checkpoint\.", re.I
)
# nbconvert, jupytext, Quarto and a browser's printing give a notebook these endings.
EXPORTS = set(
    ".asciidoc .docx .htm .html .jl .markdown .md .myst .pdf .py .qmd .rmd .rst .stc .tex".split()
)
PICTURES = set(".avif .bmp .gif .jpeg .jpg .png .svg .webp".split())
DOCUMENTS = set(".htm .html .mhtml .pdf .ps .rtf".split())


def composed(text: str) -> str:
    """macOS writes the ö of a name as two characters."""
    return unicodedata.normalize("NFC", text)


def text_of(content: bytes) -> str | None:
    """The text of a file, or None for binary data."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    if b"\0" in content:
        return None
    try:
        return composed(content.decode("utf-8-sig"))
    except UnicodeDecodeError:
        return content.decode("latin-1")


def by_name(path: Path, with_solutions: bool) -> str | None:
    """This goes for folders and notebooks too."""
    if BACKUP.search(path.name):
        return "it is a backup"
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", composed(path.name))
    if not with_solutions and SOLUTION_IN_NAME.search(words):
        return "its name speaks of solutions"
    return None


def as_export(path: Path, notebooks: list[Path]) -> str | None:
    """An export has all that its notebook had, in whichever folder it has been put."""
    name = path.name.lower()
    for notebook in notebooks:
        stem = notebook.stem.lower()
        is_twin = name.startswith(f"{stem}.") and path.suffix.lower() in EXPORTS
        if is_twin or f"{stem}_files" in (part.lower() for part in path.parent.parts):
            return f"it may be an export of {notebook.name}"
    return None


def by_text(text: str, with_solutions: bool) -> str | None:
    if REPORT_MARK in text[:1000]:
        return "it is a report, or a page of a book"
    if re.search(r'"cell_type"\s*:|^\W*jupytext:|\bremove[-_]cell\b', text, re.M):
        return "it is a notebook in another form"
    if not with_solutions and (found := SOLUTION_IN_TEXT.search(text)):
        line = text.count("\n", 0, found.end()) + 1
        return f"its line {line} may begin a solution"
    return None


def is_opaque(path: Path, text: str | None) -> bool:
    """Whether the file may hold a solution that no search of its text would find."""
    ending = path.suffix.lower()
    return ending in DOCUMENTS or (text is None and ending not in PICTURES)
