"""Which notebooks are Staircase's."""

from __future__ import annotations

from typing import Any

from nbformat import NotebookNode

NAME = "staircase"


def is_ours(notebook: NotebookNode) -> bool:
    """Any notebook can claim this, so it chooses how a notebook is shown and earns no trust."""
    kernel = notebook.metadata.get("kernelspec", {})
    language = kernel.get("language") or notebook.metadata.get("language_info", {}).get("name")
    return NAME in (kernel.get("name"), language)


def mark_new_notebook(model: dict[str, Any], **_: object) -> None:
    """Gives a notebook that the server has just made our language.

    JupyterLab ignores the server's default kernel, but follows a notebook's language. A kernelspec
    would go too far, since it overrules the kernel that the user chose in the launcher.
    """
    notebook = model.get("content")
    if isinstance(notebook, dict) and notebook.get("cells") == [] and not notebook.get("metadata"):
        notebook["metadata"] = {"language_info": {"name": NAME}}
