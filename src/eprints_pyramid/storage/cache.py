"""A cache of bytes in memory that a server's workers share.

The memory holds the offset for the next entry, then a hash table of offsets, then a ring buffer
in which new entries overwrite the oldest. There are no locks: an entry whose checksum is wrong is
a miss. Nothing is invalidated either: a key includes the state that its value was made from.
"""

import mmap
import struct
from hashlib import blake2b
from zlib import crc32

#: An entry begins with its key's digest, and its value's length and checksum.
_ENTRY_HEADER = struct.Struct("=16sII")
#: A slot of the hash table holds the offsets of the last few entries whose keys hash to it.
_OFFSETS_PER_SLOT = 4


class SharedCache:
    def __init__(self, size: int) -> None:
        """Processes that are forked from now on share it. With a size of 0 it stores nothing."""
        self._slot_count = size // 2048
        self._ring_start = 8 * (1 + self._slot_count * _OFFSETS_PER_SLOT)
        self._memory = mmap.mmap(-1, max(size, self._ring_start))
        # Unlike ``struct``, a memoryview stores a number in one step, so no process reads half.
        self._offsets = memoryview(self._memory)[: self._ring_start].cast("Q")

    def get(self, key: str) -> bytes | None:
        if not self._slot_count:
            return None
        memory, (digest, slot) = self._memory, self._digest_and_slot(key)
        for offset in filter(None, self._offsets[slot : slot + _OFFSETS_PER_SLOT]):
            stored_digest, length, checksum = _ENTRY_HEADER.unpack_from(memory, offset)
            if stored_digest == digest:
                start = offset + _ENTRY_HEADER.size
                value = memory[start : start + length]
                return value if crc32(value, crc32(digest)) == checksum else None
        return None

    def put(self, key: str, value: bytes) -> None:
        memory, offsets = self._memory, self._offsets
        if not self._slot_count or len(value) > len(memory) // 16:
            return
        digest, slot = self._digest_and_slot(key)
        entry = _ENTRY_HEADER.pack(digest, len(value), crc32(value, crc32(digest))) + value
        offset = offsets[0]
        if not self._ring_start <= offset <= len(memory) - len(entry):
            offset = self._ring_start
        offsets[0] = offset + len(entry)
        memory[offset : offset + len(entry)] = entry
        for index in range(slot + _OFFSETS_PER_SLOT - 1, slot, -1):
            offsets[index] = offsets[index - 1]
        offsets[slot] = offset

    def _digest_and_slot(self, key: str) -> tuple[bytes, int]:
        digest = blake2b(key.encode(errors="surrogatepass"), digest_size=16).digest()
        return digest, 1 + int.from_bytes(digest[:8]) % self._slot_count * _OFFSETS_PER_SLOT
