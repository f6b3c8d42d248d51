"""Each command's options and help, a module to a command. The module that does its work is loaded only when it runs."""

import keyword
from importlib import import_module

import typer

from kuicalc.cli.options import Shared

# In the order of the help.
NAMES = (
    *("check", "calc", "boring", "init", "convert", "schema", "validate", "coefficients", "size", "chart"),
    *("serve", "import", "draw", "export", "fem", "lab"),
)


def add_command(app: typer.Typer, name: str, shared: Shared) -> None:
    import_module(f"{__name__}.{name}{'_' * keyword.iskeyword(name)}").add_to(app, shared)
