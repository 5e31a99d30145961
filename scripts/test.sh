#!/bin/sh
# Runs the tests. Arguments go to pytest.
set -e
. "$(dirname "$0")/environment.sh"
install_once test --group test
exec .venv/bin/python -m pytest --numprocesses 2 --dist loadfile "$@"
