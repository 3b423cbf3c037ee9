#!/usr/bin/env python3
"""Builds a static site on which notebooks run in the visitor's browser."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import application
import contents
import webassembly
from application import EXTENSION
from handouts import built_program
from selection import Selection
from webassembly import ROOT


def check_places(source: Path, output: Path) -> None:
    if not source.is_dir():
        sys.exit(f"error: there is no folder {source}")
    if source.is_relative_to(output):
        sys.exit(f"error: the site would replace {source}; choose another folder with -o")
    is_vacant = not output.exists() or (output.is_dir() and not any(output.iterdir()))
    if not is_vacant and not (output / EXTENSION).is_dir():
        sys.exit(f"error: {output} holds something other than a site; choose another with -o")


def within(source: Path, path: Path) -> Path:
    """The path from the top of the source, whether it was typed from there or from here."""
    for place in [source / path, path.parent.resolve() / path.name]:
        place = Path(os.path.normpath(place))
        if place.exists() and place.is_relative_to(source):
            return place.relative_to(source)
    sys.exit(f"error: there is no {path} in {source}")


def replace(output: Path, site: Path) -> None:
    """What stands beside the site's own files, such as `.git` or `_headers`, stays."""
    for entry in sorted(output.glob("*")):
        if not (site / entry.name).exists():
            print(f"Keeping {entry}, which is no part of the site and has not been checked")
        elif entry.is_dir():
            shutil.rmtree(entry)
    shutil.copytree(site, output, dirs_exist_ok=True)


def build(arguments: argparse.Namespace) -> None:
    source, output = arguments.folder.resolve(), arguments.output.resolve()
    check_places(source, output)
    included = [within(source, path) for path in arguments.include]
    program = arguments.program or built_program()
    items = Selection(source, output, program, arguments.solutions, included).items()
    module = webassembly.module("dev" if arguments.debug else "browser")
    with tempfile.TemporaryDirectory() as scratch:
        site = Path(scratch, "site")
        size = application.write(module, site)
        contents.write(source, items, site)
        replace(output, site)
    print(f"Wrote {output}, with a kernel of {size / 1e6:.2f} MB.")
    if arguments.solutions:
        print("It has the solutions, folded.")
    else:
        print("It has no solutions; --solutions adds them, folded.")
    print("--include PATH publishes a file that was left out. To look at the site:")
    print(f"    {Path(sys.executable).stem} -m http.server --bind 127.0.0.1 -d {output}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=ROOT / "notebooks",
        help="the notebooks and the files that they read (default: the course)",
    )
    parser.add_argument(
        "-o", "--output", type=Path, default=Path("site"), help="where to write (default: site)"
    )
    parser.add_argument(
        "--solutions", action="store_true", help="publish the solutions too, and fold them"
    )
    parser.add_argument(
        "--include",
        type=Path,
        action="append",
        default=[],
        metavar="PATH",
        help="publish this file or folder although it may hold solutions; may be repeated",
    )
    parser.add_argument(
        "--program",
        type=Path,
        help="the `staircase` that takes solutions out (default: one that is built here)",
    )
    parser.add_argument(
        "--debug", action="store_true", help="build a larger and slower kernel, with its assertions"
    )
    try:
        build(parser.parse_args())
    except (subprocess.CalledProcessError, OSError) as failure:
        sys.exit(f"error: {failure}")


if __name__ == "__main__":
    main()
