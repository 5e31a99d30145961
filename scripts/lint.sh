#!/bin/sh
# Runs ruff on all code and mypy on the source.
set -e
. "$(dirname "$0")/environment.sh"
install_once lint --group lint --group test
.venv/bin/ruff check .
.venv/bin/ruff format --check .
.venv/bin/mypy
