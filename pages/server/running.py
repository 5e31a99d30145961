"""What all sessions of this process share."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from analysis.study.keeping.keeper import Keeper

from .launch import Launch

launch, keeper = Launch(), Keeper()


@asynccontextmanager
async def lifespan(asked: Launch, app: object) -> AsyncIterator[None]:
    global launch, keeper
    launch, keeper = asked, Keeper(asked.autosave)
    keeper.start()
    try:
        yield
    finally:
        keeper.stop()
