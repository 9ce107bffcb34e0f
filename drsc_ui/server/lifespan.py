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
    try:
        yield
    finally:
        sweeping.cancel()
        # Or loky would wait at exit for the running jobs, and warn of its leaked locks.
        POOL.close()
        gc.collect()
