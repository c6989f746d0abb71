"""Uploads wait for their turn on disk, so that only one at a time is in memory."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from tempfile import SpooledTemporaryFile
from typing import IO

from starlette.requests import ClientDisconnect
from starlette.types import Message, Receive

from nashprice.errors import UnavailableError

MOST_UPLOADS = 16

_BLOCK_BYTES = 1 << 18


class UploadQueue:
    def __init__(self) -> None:
        self._present = 0
        self._turn = asyncio.Lock()

    @asynccontextmanager
    async def turn(self, receive: Receive) -> AsyncIterator[Receive]:
        """Gives the body back. It is received first, so that a slow sender holds up nobody."""
        if self._present >= MOST_UPLOADS:
            cause = f"{MOST_UPLOADS} uploads are waiting already."
            raise UnavailableError(cause, "Send it again when they have ended.", code="busy")
        self._present += 1
        try:
            with SpooledTemporaryFile(_BLOCK_BYTES) as file:
                await _save(receive, file)
                async with self._turn:
                    yield _replay(file, receive)
        finally:
            self._present -= 1


async def _save(receive: Receive, file: IO[bytes]) -> None:
    more = True
    while more:
        message = await receive()
        if message["type"] == "http.disconnect":
            raise ClientDisconnect
        try:
            file.write(message.get("body", b""))
            file.flush()
        except OSError as error:
            cause = f"The upload cannot be kept: {error.strerror}."
            remedy = "Make room in the server's temporary folder, or set TMPDIR."
            raise UnavailableError(cause, remedy, code="busy") from None
        more = message.get("more_body", False)


def _replay(file: IO[bytes], afterwards: Receive) -> Receive:
    size, more = file.tell(), True
    file.seek(0)

    async def receive() -> Message:
        nonlocal more
        if not more:
            return await afterwards()
        block = file.read(_BLOCK_BYTES)
        more = file.tell() < size
        return {"type": "http.request", "body": block, "more_body": more}

    return receive
