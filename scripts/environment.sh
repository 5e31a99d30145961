# Sourced by the other scripts: makes .venv, and installs again only when the dependencies change.
cd "$(dirname "$0")/.." || exit 1

install_once() {
    stamp=".venv/installed-$1"
    shift
    wanted=$(cat requirements.txt pyproject.toml | cksum)
    [ "$(cat "$stamp" 2>/dev/null)" = "$wanted" ] && return
    # Dependency groups need pip 25.1.
    .venv/bin/python -m pip install --quiet "pip>=25.1"
    .venv/bin/python -m pip install --quiet "$@"
    echo "$wanted" >"$stamp"
}

if [ ! -x .venv/bin/pip ]; then
    python=${PYTHON:-python3}
    "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' || {
        echo "Halfwidth needs Python 3.11 or later. Name one with PYTHON=/path/to/python." >&2
        exit 1
    }
    echo "Making the environment in .venv; this takes a minute, once." >&2
    "$python" -m venv .venv
fi
install_once runtime -r requirements.txt
