"""Writes the site's files, and the list of them that `page/catalogue.js` reads.

JupyterLite's own step for this drops files by their names, and records no versions.
"""

import hashlib
import json
import mimetypes
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timezone
from pathlib import Path


@dataclass
class Item:
    """A file as it is to be published, or an empty folder, whose content is None."""

    path: Path
    content: bytes | None


def is_notebook(path: Path) -> bool:
    return path.suffix.lower() == ".ipynb"


def version_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def stamped(content: bytes, version: str) -> bytes:
    """The notebook with its version, and an id on each cell. `page/merge.js` needs both."""
    notebook = json.loads(content)
    notebook.setdefault("metadata", {})["staircase_version"] = version
    notebook["nbformat_minor"] = max(5, notebook.get("nbformat_minor", 0))
    ids = set()
    for number, cell in enumerate(notebook["cells"]):
        if not cell.get("id") or cell["id"] in ids:
            cell["id"] = f"{version}-{number}"
        ids.add(cell["id"])
    return json.dumps(notebook, indent=1).encode()


def entry(source: Path, path: Path, kind: str, version: str, size: int) -> dict[str, object]:
    """A model of Jupyter's contents API, with a version."""
    modified = datetime.fromtimestamp((source / path).stat().st_mtime, timezone.utc).isoformat()
    return {
        "name": path.name,
        "path": path.as_posix(),
        "type": kind,
        "version": version,
        "size": size,
        "created": modified,
        "last_modified": modified,
        "mimetype": mimetypes.guess_type(f"file{path.suffix}")[0],
        "format": None,
        "content": None,
        "writable": True,
    }


def write(source: Path, items: Iterable[Item], site: Path) -> None:
    files = site / "files"
    files.mkdir(exist_ok=True)
    entries = []
    for item in items:
        if item.content is None:
            (files / item.path).mkdir(parents=True)
            continue
        version = version_of(item.content)
        kind = "notebook" if is_notebook(item.path) else "file"
        content = stamped(item.content, version) if kind == "notebook" else item.content
        (files / item.path).parent.mkdir(parents=True, exist_ok=True)
        (files / item.path).write_bytes(content)
        entries.append(entry(source, item.path, kind, version, len(content)))
    folders = sorted(path.relative_to(files) for path in files.rglob("*") if path.is_dir())
    entries += [entry(source, folder, "directory", "", 0) for folder in folders]
    (site / "contents.json").write_text(json.dumps(entries))
