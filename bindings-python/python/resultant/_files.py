"""Reads the bytes of a `SourceFile`."""

import os

_CHUNK = 1 << 20


def read_bytes(path: str | os.PathLike[str], limit: int) -> bytes:
    """Return the file's bytes, stopping once there are `limit` of them."""
    # Windows would say "access denied".
    if os.path.isdir(path):
        raise IsADirectoryError(path)
    chunks: list[bytes] = []
    with open(path, "rb") as file:
        while limit > 0 and (chunk := file.read(min(limit, _CHUNK))):
            chunks.append(chunk)
            limit -= len(chunk)
    return b"".join(chunks)
