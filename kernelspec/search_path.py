# `staircase install` added these lines, and `staircase uninstall` removes them.
# They let Jupyter's server find the extension that stands beside the kernelspec.
import sys

from jupyter_core.paths import jupyter_path

sys.path.extend(jupyter_path("kernels", "staircase"))
