"""The full-text index of files, in tantivy. It identifies files by checksum, not by record.

It is built from the extracted texts in the ``derived`` folder. All nodes share those texts, but
each node has its own index. An empty file in the index's ``pending`` folder marks a text that still
has to be indexed.
"""

import logging
import re
import shutil
import threading
import time
from itertools import islice
from pathlib import Path

import tantivy
from tantivy import Query

from eprints_pyramid.catalog.index_keys import file_key
from eprints_pyramid.catalog.words import Analyzer, SearchPhrase, is_ideograph
from eprints_pyramid.config.archive import ArchiveConfig
from eprints_pyramid.content.document import derived_path
from eprints_pyramid.storage.disk import write_atomically
from eprints_pyramid.storage.tables import TEXTS, Tables

TEXT = ".txt"
_WRITER_HEAP_BYTES = 32_000_000
_BATCH_SECONDS = 2.0
_MAX_WAIT_SECONDS = 3600


def _build_schema() -> tantivy.Schema:
    builder = tantivy.SchemaBuilder()
    builder.add_integer_field("key", indexed=True, fast=True)
    # The text is already split into terms, by the same rules as searches are.
    builder.add_text_field("stems", tokenizer_name="whitespace")
    builder.add_text_field("words", tokenizer_name="whitespace", index_option="basic")
    return builder.build()


def _token(term: str) -> str:
    return "_".join(term.split())


class FileIndex:
    def __init__(self, config: ArchiveConfig, analyzer: Analyzer) -> None:
        self._config = config
        self._analyzer = analyzer
        self._derived = config.var / "derived"
        #: Whether other nodes extract texts too. They list new texts in a database table.
        self.is_multi_node = config.shared != config.var
        suffix = "-node" if self.is_multi_node else ""
        name = f"index-{analyzer.fingerprint[:12]}{suffix}"
        self._folder = self._derived / name
        self._schema = _build_schema()
        self._open_lock = threading.Lock()
        self._opened: tuple[object, tantivy.Searcher] | None = None

    def find(self, phrase: SearchPhrase) -> list[tuple[int, float]]:
        """Returns the key and the score of each file that contains the phrase."""
        searcher = self._searcher()
        query = self._query(phrase)
        if searcher is None or query is None or not searcher.num_docs:
            return []
        hits = searcher.search(query, searcher.num_docs, count=False).hits
        keys = searcher.fast_field_values("key", [address for _, address in hits])
        return [(int(key or 0), score) for key, (score, _) in zip(keys, hits, strict=True)]

    def _query(self, phrase: SearchPhrase) -> Query | None:
        if phrase.is_prefix:
            start = "".join(rf"\x{{{ord(each):x}}}" for each in _token(phrase.words[0]))
            pattern = f".?{start}.?" if is_ideograph(phrase.words[0]) else f"{start}.*"
            return Query.regex_query(self._schema, "words", pattern)
        terms = list(map(_token, self._analyzer.terms_of(phrase.words, stemmed=True)))
        if len(terms) > 1:
            return Query.phrase_query(self._schema, "stems", list(terms))
        return Query.term_query(self._schema, "stems", terms[0]) if terms else None

    def _searcher(self) -> tantivy.Searcher | None:
        try:
            status = (self._folder / "meta.json").stat()
            with self._open_lock:
                version = status.st_ino, status.st_mtime_ns
                if self._opened is None or self._opened[0] != version:
                    index = tantivy.Index.open(str(self._folder))
                    index.config_reader("manual")
                    self._opened = version, index.searcher()
                return self._opened[1]
        except (OSError, ValueError):
            # A job will rebuild the index. Until then, only metadata is searched.
            return None

    def is_missing(self, sha256: str) -> bool:
        """Whether the file's text is neither indexed nor waiting to be indexed."""
        if (self._folder / "pending" / sha256).exists():
            return False
        searcher = self._searcher()
        query = Query.term_query(self._schema, "key", file_key(sha256))
        return searcher is None or not searcher.search(query, 1).hits

    def create_if_missing(self) -> bool:
        """Creates the index if it is missing or damaged. Returns whether it did."""
        if self._searcher() is not None:
            return False
        if self._folder.exists():
            self._config.log(
                "The index of files was damaged, and is being made again.", logging.WARNING
            )
            shutil.rmtree(self._folder)
        (self._folder / "pending").mkdir(parents=True)
        self.queue_all_texts()
        tantivy.Index(self._schema, str(self._folder))
        return True

    def queue_all_texts(self) -> None:
        for text in self._config.shared.glob(f"derived/??/*{TEXT}"):
            self.queue_text(text.stem)

    def queue_text(self, sha256: str) -> None:
        """Queues a text in every index, as a server with other word rules has its own index."""
        for pending in self._derived.glob("index-*/pending"):
            (pending / sha256).touch()

    def queue_texts_from_other_nodes(self, tables: Tables) -> None:
        """Queues the texts that were added to the shared table since the last call."""
        position_file = self._folder / "followed"
        seen = position_file.read_text() if position_file.is_file() else ""
        query = "SELECT id, sha256 FROM texts WHERE id >= ? ORDER BY id LIMIT 5000"
        with tables.reading(TEXTS) as sql:
            rows = sql(query, int(seen.partition(" ")[0] or 0))
        if seen and seen not in (f"{number} {sha256}" for number, sha256 in rows[:1]):
            # The last row that was read is gone, so the database was replaced, as by a restore.
            self.queue_all_texts()
            position_file.unlink()
        elif new_rows := (rows[1:] if seen else rows):
            for _, sha256 in new_rows:
                self.queue_text(sha256)
            write_atomically(position_file, "{} {}".format(*new_rows[-1]).encode())

    def _is_ready(self, marker: Path) -> bool:
        """Whether a queued text exists, or has been waited for long enough.

        A text is queued before it is written, and a shared disk may show the file later still.
        """
        is_there = derived_path(self._config, marker.name, TEXT).is_file()
        return is_there or marker.stat().st_mtime < time.time() - _MAX_WAIT_SECONDS

    def index_pending_batch(self) -> bool:
        """Indexes queued texts for a few seconds. Returns False if none was ready."""
        waiting = list(islice(filter(self._is_ready, (self._folder / "pending").glob("*")), 1000))
        if not waiting:
            return False
        deadline = time.monotonic() + _BATCH_SECONDS
        indexed = []
        writer = tantivy.Index(self._schema, str(self._folder)).writer(_WRITER_HEAP_BYTES, 1)
        for marker in waiting:
            self._index_text(writer, marker)
            indexed.append(marker)
            if time.monotonic() > deadline:
                break
        writer.commit()
        writer.wait_merging_threads()
        for marker in indexed:
            marker.unlink()
        return True

    def _index_text(self, writer: tantivy.IndexWriter, marker: Path) -> None:
        path = derived_path(self._config, marker.name, TEXT)
        if re.fullmatch("[0-9a-f]{64}", marker.name) and path.is_file():
            words = self._analyzer.words(path.read_text("utf-8", "replace"))
            document = tantivy.Document()
            document.add_integer("key", file_key(marker.name))
            stems = self._analyzer.terms_of(words, stemmed=True)
            document.add_text("stems", " ".join(map(_token, stems)))
            document.add_text(
                "words", " ".join(map(_token, filter(self._analyzer.is_indexed, set(words))))
            )
            writer.delete_documents_by_term("key", file_key(marker.name))
            writer.add_document(document)

    def delete_other_indexes(self) -> None:
        for folder in self._derived.glob("index-*"):
            if folder != self._folder:
                shutil.rmtree(folder, ignore_errors=True)
