import asyncio
import os
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from expert.errors import InputError
from expert.web.workers import BusyError, Pool


def sleep(shop, seconds):
    time.sleep(seconds)
    return os.getpid()


def test_a_pool_refuses_a_crowd_stops_slow_work_and_goes_on():
    pool = Pool(None, repr, size=1, seconds=1, at_once=1)

    async def use():
        first = await pool.run(sleep, 0)
        slow = asyncio.create_task(pool.run(sleep, 600))
        await asyncio.sleep(0)
        with pytest.raises(BusyError):
            await pool.run(sleep, 0)
        with pytest.raises(InputError, match="limit of 1 s"):
            await slow
        with pytest.raises(RuntimeError, match="must be non-negative"):
            await pool.run(sleep, -1)
        return first, await pool.run(sleep, 0)

    try:
        # Playwright may have a loop running in this thread.
        with ThreadPoolExecutor(1) as thread:
            first, second = thread.submit(asyncio.run, use()).result()
    finally:
        pool.stop()
    assert len({first, second, os.getpid()}) == 3
