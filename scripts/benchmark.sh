#!/bin/sh
# Measures speed and memory beside peers and floors, and writes docs/speed.md. Needs chromium on PATH.
set -e
cd "$(dirname "$0")/.."
environment=${ENVIRONMENT:-.venv-benchmarks}
if [ ! -f "$environment/ready" ]; then
    "${PYTHON:-python3}" -m venv "$environment"
    "$environment/bin/python" -m pip install --quiet "pip>=25.1"
    # vidigi asks for an older Plotly, which the function that is timed does not use. So it goes in first,
    # in an environment apart from the dashboard's, and pip's complaint about the upgrade is expected.
    "$environment/bin/python" -m pip install --quiet --group benchmark
    "$environment/bin/python" -m pip install --quiet -r requirements.txt
    touch "$environment/ready"
fi
exec "$environment/bin/python" -m benchmarks.speed "$@"
