import asyncio
import hashlib
import random
import tracemalloc

import httpx
from fastapi import Request

from nashprice.storage.database import Database
from nashprice.web.access import Access
from nashprice.web.app import create_app
from nashprice.web.routing import new_router
from nashprice.web.uploads import MOST_UPLOADS

BLOCKS, BLOCK_BYTES = 50, 100_000


def blocks(seed):
    rng = random.Random(seed)
    return (rng.randbytes(BLOCK_BYTES) for _ in range(BLOCKS))


def test_queued_uploads_are_bounded_stay_out_of_memory_and_arrive_whole(tmp_path):
    router, go_on, sent = new_router("test"), asyncio.Event(), asyncio.Semaphore(0)

    @router.post("/file")
    async def take(request: Request):
        body = await request.body()
        await go_on.wait()
        return hashlib.sha256(body).hexdigest()

    async def body(seed):
        for block in blocks(seed):
            yield block
        sent.release()

    async def upload_all(http):
        tracemalloc.start()
        uploads = [
            asyncio.create_task(http.post("/file", content=body(n))) for n in range(MOST_UPLOADS)
        ]
        for _ in uploads:
            await sent.acquire()
        held, _ = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        refused = await http.post("/file", content=b"one more")
        go_on.set()
        return held, refused, await asyncio.gather(*uploads), await http.post("/file")

    database = Database(str(tmp_path / "test.db"))
    parts = {"routers": [router], "database": database, "access": Access(), "file_paths": {"/file"}}
    transport = httpx.ASGITransport(create_app(title="test", description="", **parts))
    http = httpx.AsyncClient(transport=transport, base_url="http://localhost")
    held, refused, replies, empty = asyncio.run(upload_all(http))
    assert held < 3 * BLOCKS * BLOCK_BYTES
    assert (refused.status_code, refused.json()["code"]) == (503, "busy")
    for seed, reply in enumerate(replies):
        assert reply.json() == hashlib.sha256(b"".join(blocks(seed))).hexdigest()
    assert empty.json() == hashlib.sha256().hexdigest()
