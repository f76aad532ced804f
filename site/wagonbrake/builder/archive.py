"""The archive format of a pack; `shell/worker/archive.js` reads it.

Four bytes give the length of a JSON list of `[path, size]`; the list and the files follow.
"""

import json
import string
from collections.abc import Mapping
from typing import TypeAlias

import numpy as np

Files: TypeAlias = dict[str, bytes]

_BASE85 = (
    string.digits + string.ascii_uppercase + string.ascii_lowercase + "!#$%&()*+-;<=>?@^_`{|}~"
)


def pack_files(files: Mapping[str, bytes]) -> bytes:
    paths = sorted(files)
    index = json.dumps([[path, len(files[path])] for path in paths]).encode()
    return b"".join((len(index).to_bytes(4, "little"), index, *(files[path] for path in paths)))


def unpack_files(data: bytes) -> Files:
    position = 4 + int.from_bytes(data[:4], "little")
    files = {}
    for path, size in json.loads(data[4:position]):
        files[path] = data[position : position + size]
        position += size
    return files


def as_text(data: bytes) -> bytes:
    """Base85 as `base64.b85encode(data, pad=True)` writes it, many times faster.

    It is a sixteenth shorter than Base64, and has no quote, backslash or slash to escape.
    """
    words = np.frombuffer(data + bytes(-len(data) % 4), ">u4")
    digits = np.empty((len(words), 5), np.uint8)
    for place in range(5):
        digits[:, 4 - place] = words // 85**place % 85
    return digits.tobytes().translate(_BASE85.encode().ljust(256))
