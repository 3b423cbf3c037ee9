"""The extension of Jupyter's server that gives Staircase notebooks their exports.

The wheel installs this package, and `staircase install` puts it beside the kernelspec. So it
imports only what comes with the server, and runs on Python 3.9.
"""

from jupyter_server.serverapp import ServerApp
from jupyter_server.utils import url_path_join

from . import language, menu


def _load_jupyter_server_extension(server: ServerApp) -> None:
    routes = [(url_path_join(server.base_url, path), handler) for path, handler in menu.ROUTES]
    server.web_app.add_handlers(".*$", routes)
    if server.kernel_manager.default_kernel_name == language.NAME:
        server.contents_manager.register_pre_save_hook(language.mark_new_notebook)
