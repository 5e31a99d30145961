"""Makes a click wait for what was just typed, and a double click count once."""

from pathlib import Path

import streamlit as st

_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
_STYLE = """.stElementContainer:has(> .stHtml > script) { display: none; }
.hw-cover { position: fixed; z-index: 2147483647; cursor: pointer; }"""


def guard() -> None:
    st.html(f"<style>{_STYLE}</style><script>{_SCRIPT}</script>", unsafe_allow_javascript=True)
