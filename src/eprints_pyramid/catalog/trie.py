"""Stores a list of numbers for each term, and changes few objects when a record is added.

It is a hash trie whose nodes are buffers. New entries are appended to the root. A full node moves
its entries to its sixteen children, chosen by the next hex digit of each term's hash. So most
writes change one object, and all of a term's numbers are on one short path.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from zlib import crc32

from persistent import Persistent

_MAX_NODE_BYTES = 48_000
_BITS_PER_LEVEL = 4
_MAX_DEPTH = 7
# A longer line would soon fill a child too, so it moves to a leaf node of its own instead.
_MAX_LINE_BYTES = _MAX_NODE_BYTES // 8


class _Node(Persistent):
    #: Lines of ``\nterm\tnumber number``. A term may have several.
    lines = b""
    children: tuple["_Node", ...] = ()
    #: For each frequent term, the nodes that hold only that term.
    leaves: dict[bytes, tuple["_Node", ...]] = {}  # noqa: RUF012

    def spans(self, term: bytes) -> Iterator[tuple[int, int]]:
        """Yields the start and end of the term's numbers in each of its lines."""
        lines = self.lines
        head = b"\n%b\t" % term
        end = 0
        while (start := lines.find(head, end)) >= 0:
            end = lines.find(b"\n", start + 1)
            yield start + len(head), len(lines) if end < 0 else end
            if end < 0:
                break

    def entries(self) -> Iterator[tuple[bytes, int]]:
        for line in self.lines.split(b"\n")[1:]:
            term, _, numbers = line.partition(b"\t")
            yield from ((term, int(number)) for number in numbers.split())
        for below in (*self.children, *(leaf for each in self.leaves.values() for leaf in each)):
            yield from below.entries()

    def append(self, lines: bytes, depth: int) -> None:
        self.lines += lines
        if len(self.lines) > _MAX_NODE_BYTES and depth < _MAX_DEPTH:
            self._move_to_children(depth)

    def _move_to_children(self, depth: int) -> None:
        by_term: dict[bytes, bytes] = {}
        for line in self.lines.split(b"\n")[1:]:
            term, _, numbers = line.partition(b"\t")
            by_term[term] = b"%b %b" % (by_term[term], numbers) if term in by_term else numbers
        lines_by_child = defaultdict[int, list[bytes]](list)
        shift = depth * _BITS_PER_LEVEL
        for term, numbers in by_term.items():
            line = b"\n%b\t%b" % (term, numbers)
            if len(line) > _MAX_LINE_BYTES:
                self._append_to_leaf(term, line)
            else:
                lines_by_child[crc32(term) >> shift & 15].append(line)
        self.lines = b""
        self.children = self.children or tuple(_Node() for _ in range(1 << _BITS_PER_LEVEL))
        for digit, child_lines in lines_by_child.items():
            self.children[digit].append(b"".join(child_lines), depth + 1)

    def _append_to_leaf(self, term: bytes, line: bytes) -> None:
        leaves = self.leaves.get(term, ())
        if not leaves or len(leaves[-1].lines) > _MAX_NODE_BYTES:
            leaves += (_Node(),)
            self.leaves = {**self.leaves, term: leaves}
        leaves[-1].lines += line


class Trie(Persistent):
    """Maps terms to lists of numbers. A term must not contain a tab or a newline."""

    def __init__(self) -> None:
        self._root = _Node()

    def get(self, term: bytes) -> list[int]:
        found = [
            node.lines[start:end]
            for node in self._nodes_for(term)
            for start, end in node.spans(term)
        ]
        return list(map(int, b" ".join(found).split()))

    def entries(self) -> Iterator[tuple[bytes, int]]:
        return self._root.entries()

    def add(self, entries: Iterable[tuple[bytes, int]]) -> None:
        if lines := b"".join([b"\n%b\t%d" % each for each in entries]):
            self._root.append(lines, 0)

    def remove(self, term: bytes, number: int) -> None:
        wanted = b" %d " % number
        for node in self._nodes_for(term):
            for start, end in node.spans(term):
                if wanted in (numbers := b" %b " % node.lines[start:end]):
                    rest = numbers.replace(wanted, b" ", 1).strip()
                    if not rest:
                        # That was the line's only number, so remove the whole line.
                        start -= len(term) + len(b"\n\t")
                    node.lines = node.lines[:start] + rest + node.lines[end:]
                    return

    def _nodes_for(self, term: bytes) -> Iterator[_Node]:
        node = self._root
        digits = crc32(term)
        while True:
            yield node
            yield from node.leaves.get(term, ())
            if not node.children:
                return
            node = node.children[digits & 15]
            digits >>= _BITS_PER_LEVEL
