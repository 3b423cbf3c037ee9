"""Follows the user's settings for nbconvert, where our report takes the place of its page."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from nbformat import NotebookNode

if TYPE_CHECKING:
    from nbconvert.exporters import HTMLExporter


def has_stock_template(exporter: HTMLExporter) -> bool:
    """A template of the user's own may leave out anything, so a report cannot stand in for it."""
    return (exporter.template_name, exporter.template_file) == ("lab", "index.html.j2")


def shown_part(
    exporter: HTMLExporter, notebook: NotebookNode, resources: dict[str, Any]
) -> NotebookNode:
    """A copy of the notebook without what the exporter is set to leave out."""
    # A server may lack nbconvert, and our own entries in the menu work without it.
    from nbconvert.exporters import Exporter

    # The base class runs the preprocessors, and renders nothing.
    shown, _ = Exporter.from_notebook_node(exporter, notebook, resources)
    excluded = {
        "code": exporter.exclude_code_cell,
        "markdown": exporter.exclude_markdown,
        "raw": exporter.exclude_raw,
    }
    shown.cells = [cell for cell in shown.cells if not excluded.get(cell.cell_type)]
    for cell in shown.cells:
        is_code = cell.cell_type == "code"
        is_removed = cell.metadata.get("transient", {}).get("remove_source")
        if is_removed or (is_code and exporter.exclude_input):
            cell.source = ""
        if is_code and exporter.exclude_output:
            cell.outputs = []
    return shown
