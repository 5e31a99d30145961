"""The Streamlit entry, and the `halfwidth` command."""

import sys
from importlib import import_module
from pathlib import Path

import streamlit as st

ROOT = Path(__file__).resolve().parent
COMMANDS = ("summary", "report")
USAGE = """halfwidth [STREAMLIT FLAGS]            start the dashboard, as in: halfwidth --server.port 8600
halfwidth summary FILE...              print the estimates as CSV
halfwidth report FILE... -o out.html   write the report

Add --help to a command for its options."""


def apologise(error: Exception) -> bool:
    st.error("Halfwidth could not finish this page. Your data is still loaded; try another page or setting.")
    return True


# With a pages/ folder, only st.App sends a cold link to any page through the shell.
app = st.App(ROOT / "pages" / "_shell.py", on_script_error=apologise)


def main() -> None:
    arguments = sys.argv[1:]
    if arguments[:1] in (["-h"], ["--help"]):
        print(USAGE)
    elif arguments and arguments[0] in COMMANDS:
        sys.exit(
            import_module(f"{__package__}.analysis.cli" if __package__ else "analysis.cli").main(arguments)
        )
    else:
        from streamlit.web import cli

        cli.main(["run", str(ROOT / "app.py"), *arguments], prog_name="halfwidth")


if __name__ == "__main__":
    main()
