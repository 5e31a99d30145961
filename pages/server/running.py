"""What all sessions of this process share."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from analysis.study.keeping.workspaces import Workspaces

from .launch import Launch

launch, workspaces = Launch(), Workspaces()


@asynccontextmanager
async def lifespan(asked: Launch, app: object) -> AsyncIterator[None]:
    global launch, workspaces
    launch, workspaces = asked, Workspaces(asked.autosave)
    workspaces.start()
    try:
        yield
    finally:
        workspaces.stop()
