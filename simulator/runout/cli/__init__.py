"""The `runout` command. Each command imports what it needs only when it runs."""

import atexit
import gc
import os
import sys
import warnings
from typing import Annotated

import typer

from runout.cli import catalogue, checking, curves, fitting, lines, serving, studies, validation
from runout.cli.terminal import complain, spell_out_what_cannot_be_encoded, warn
from runout.errors import InputError, OutputError, RunoutError
from runout.version import VERSION

app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
for _command in (
    lines.run,
    checking.check,
    catalogue.new,
    catalogue.models,
    catalogue.grades,
    curves.curve,
    lines.setup,
    studies.study,
    fitting.calibrate,
    fitting.inverse,
    fitting.cct,
    validation.validate,
    serving.serve,
    catalogue.schema,
):
    app.command()(_command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"runout {VERSION}")
        raise typer.Exit


@app.callback()
def _runout(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Simulate the run-out table of a hot strip mill. Start with `runout new`."""


def main(arguments: list[str] | None = None) -> None:
    """Run the command that the arguments name, and exit.

    The exit status is 0 when done, 1 for failed evidence, 2 for bad input or output that cannot be written, 3 for no
    solution, and 130 when interrupted.
    """
    # Start-up makes many objects and little garbage. Collecting it often, and again at exit, would take a third
    # of a short run.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    # pydantic would search every installed package for plugins of its own, and the command has no use for any.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    from runout_models import PluginError

    spell_out_what_cannot_be_encoded()
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: warn(str(message))
        try:
            app(arguments, prog_name="runout")
        except InputError as error:
            for problem in error.problems:
                complain(str(problem))
            sys.exit(2)
        except (OutputError, PluginError) as error:
            complain(str(error))
            sys.exit(2)
        except RunoutError as error:
            complain(str(error))
            sys.exit(3)
        except SystemExit as stop:
            if stop.code == 130:
                complain("interrupted; no result file was left half written")
            raise
