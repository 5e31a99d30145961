"""The Streamlit entry, and the `halfwidth` command. Each imports only what it needs."""

import gc
import runpy
import sys
from functools import cache, partial
from importlib import import_module
from pathlib import Path

HERE = Path(__file__).resolve()
ROOT = HERE.parent
COMMANDS = ("summary", "report")
USAGE = """halfwidth [FILE...]                    start the dashboard, on files, a folder or a saved study
halfwidth summary FILE...              print the estimates as CSV
halfwidth report FILE... -o out.html   write the report
halfwidth --version

The dashboard takes:
  --autosave FOLDER                    keep studies on disk too, so that they survive a restart
  --server.port 8600                   or any other flag of Streamlit's

Add --help to summary or report for its options."""


def __getattr__(name: str) -> object:
    """`app` is made when a server asks for it, so that the commands need not import Streamlit."""
    if name != "app":
        raise AttributeError(name)
    return _app()


@cache
def _app() -> object:
    _find_our_packages()
    import streamlit as st
    from starlette.middleware import Middleware

    from pages.server import cookie, launch, running

    def apologise(error: Exception) -> bool:
        st.error(
            "Halfwidth could not finish this page. Your data is still loaded; try another page or setting."
        )
        return True

    # Under another server, such as uvicorn, the arguments are not ours.
    asked = launch.launch_from(sys.argv[1:] if Path(sys.argv[0]).resolve() == HERE else [])
    # With a pages/ folder, only st.App sends a cold link to any page through the shell.
    # `streamlit run` looks in the source for this assignment.
    app = st.App(
        ROOT / "pages" / "_shell.py",
        on_script_error=apologise,
        middleware=[Middleware(cookie.GiveKey)],
        lifespan=partial(running.lifespan, asked),
    )
    return app  # noqa: RET504


def _find_our_packages() -> None:
    """Once installed, the folder that holds `analysis` and `pages` is not on the path."""
    if str(ROOT) not in sys.path:
        sys.path.insert(0, str(ROOT))


def _serve(arguments: list[str]) -> None:
    _find_our_packages()
    from pages.server import launch

    theirs, ours = launch.split_flags(arguments)
    launch.launch_from(ours)  # a mistake is told before anything starts
    sys.argv = ["streamlit", "run", str(HERE), *theirs, "--", *ours]
    runpy.run_module("streamlit", run_name="__main__")


def _run_command(arguments: list[str]) -> int:
    # Imports make much that lasts and no garbage, so looking for some, now or at exit, only takes time.
    gc.disable()
    cli = import_module(f"{__package__}.analysis.cli" if __package__ else "analysis.cli")
    gc.freeze()
    gc.enable()
    return int(cli.main(arguments))


def main() -> None:
    arguments = sys.argv[1:]
    if arguments and arguments[0] in COMMANDS:
        sys.exit(_run_command(arguments))
    elif {"-h", "--help"} & set(arguments):
        print(USAGE)
    elif "--version" in arguments:
        # Importing it would import the whole package.
        print("halfwidth", runpy.run_path(str(ROOT / "analysis" / "version.py"))["__version__"])
    else:
        _serve(arguments)


if __name__ == "__main__":
    main()
