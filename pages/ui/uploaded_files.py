"""The one use of Streamlit's internals. It has no public way to drop a file before the session ends."""

import logging
from collections.abc import Iterable
from importlib import import_module


def release(file_ids: Iterable[str]) -> bool:
    """If Streamlit has changed, the only harm is that the files stay in memory until the tab is closed."""
    try:
        context = import_module("streamlit.runtime.scriptrunner").get_script_run_ctx()
        for file_id in file_ids:
            context.uploaded_file_mgr.remove_file(context.session_id, file_id)
    except Exception as error:
        logging.getLogger("halfwidth").warning("Uploads stay in memory until their tab is closed: %r", error)
        return False
    return True
