"""What the server does between visitors' requests, and as it stops."""

import asyncio
import gc
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from drsc_ui.server.sessions import keep_sweeping
from drsc_ui.workers.dispatch import POOL


@asynccontextmanager
async def lifespan(app: object) -> AsyncIterator[None]:
    sweeping = asyncio.create_task(keep_sweeping())
    yield
    sweeping.cancel()
    # After a signal uvicorn runs no exit hooks, and loky would warn of its leaked locks.
    POOL.close()
    gc.collect()
