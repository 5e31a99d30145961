#!/bin/sh
# Starts the dashboard. Arguments go to Streamlit.
set -e
. "$(dirname "$0")/environment.sh"
exec .venv/bin/python -m streamlit run app.py "$@"
