"""The index of the text of files, in tantivy. It knows files by their checksums, and no records.

It is made from the texts in the derived folder. Nodes share those, and each has its own index.
Each text that it has yet to learn is an empty file in its ``pending`` folder.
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
_HEAP = 32_000_000
_TURN = 2.0
_AWAITED = 3600


def _schema() -> tantivy.Schema:
    builder = tantivy.SchemaBuilder()
    builder.add_integer_field("key", indexed=True, fast=True)
    # The text is analysed before it gets here, by the rules that searches go through.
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
        #: Whether other nodes make texts too. They tell of them in a table.
        self.is_multi_node = config.shared != config.var
        name = f"index-{analyzer.fingerprint[:12]}{'-node' * self.is_multi_node}"
        self._folder = self._derived / name
        self._schema = _schema()
        self._opening = threading.Lock()
        self._opened: tuple[object, tantivy.Searcher] | None = None

    def find(self, wording: SearchPhrase) -> list[tuple[int, float]]:
        """The key of each file that has the wording, and its score."""
        searcher, query = self._searcher(), self._query(wording)
        if searcher is None or query is None or not searcher.num_docs:
            return []
        hits = searcher.search(query, searcher.num_docs, count=False).hits
        keys = searcher.fast_field_values("key", [address for _, address in hits])
        return [(int(key or 0), score) for key, (score, _) in zip(keys, hits, strict=True)]

    def _query(self, wording: SearchPhrase) -> Query | None:
        if wording.is_prefix:
            start = "".join(rf"\x{{{ord(each):x}}}" for each in _token(wording.words[0]))
            pattern = f".?{start}.?" if is_ideograph(wording.words[0]) else f"{start}.*"
            return Query.regex_query(self._schema, "words", pattern)
        terms = list(map(_token, self._analyzer.terms_of(wording.words, stemmed=True)))
        if len(terms) > 1:
            return Query.phrase_query(self._schema, "stems", list(terms))
        return Query.term_query(self._schema, "stems", terms[0]) if terms else None

    def _searcher(self) -> tantivy.Searcher | None:
        try:
            status = (self._folder / "meta.json").stat()
            with self._opening:
                edition = status.st_ino, status.st_mtime_ns
                if self._opened is None or self._opened[0] != edition:
                    index = tantivy.Index.open(str(self._folder))
                    index.config_reader("manual")
                    self._opened = edition, index.searcher()
                return self._opened[1]
        except (OSError, ValueError):
            # The jobs make it again. Until then, metadata can still be searched.
            return None

    def is_missing(self, sha256: str) -> bool:
        """Whether it has neither learnt the file's text, nor is about to."""
        if (self._folder / "pending" / sha256).exists():
            return False
        searcher, query = self._searcher(), Query.term_query(self._schema, "key", file_key(sha256))
        return searcher is None or not searcher.search(query, 1).hits

    def create_if_missing(self) -> bool:
        """Makes the index if it is missing or cannot be opened. True if it did."""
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
        """A server that has other word rules has its own index, which must hear of it too."""
        for pending in self._derived.glob("index-*/pending"):
            (pending / sha256).touch()

    def queue_texts_from_other_nodes(self, tables: Tables) -> None:
        """Expects the texts that any node has told of since it last looked."""
        note = self._folder / "followed"
        seen = note.read_text() if note.is_file() else ""
        query = "SELECT id, sha256 FROM texts WHERE id >= ? ORDER BY id LIMIT 5000"
        with tables.reading(TEXTS) as sql:
            rows = sql(query, int(seen.partition(" ")[0] or 0))
        if seen and seen not in (f"{number} {sha256}" for number, sha256 in rows[:1]):
            # This is another database, as after a restore.
            self.queue_all_texts()
            note.unlink()
        elif news := rows[bool(seen) :]:
            for _, sha256 in news:
                self.queue_text(sha256)
            write_atomically(note, "{} {}".format(*news[-1]).encode())

    def _is_ready(self, marker: Path) -> bool:
        """A text is told of before it is written, and a shared disk may show it later still."""
        is_there = derived_path(self._config, marker.name, TEXT).is_file()
        return is_there or marker.stat().st_mtime < time.time() - _AWAITED

    def index_pending_batch(self) -> bool:
        """Learns some of what is pending. False if nothing was."""
        waiting = list(islice(filter(self._is_ready, (self._folder / "pending").glob("*")), 1000))
        if not waiting:
            return False
        deadline, learnt = time.monotonic() + _TURN, []
        writer = tantivy.Index(self._schema, str(self._folder)).writer(_HEAP, 1)
        for marker in waiting:
            self._learn(writer, marker)
            learnt.append(marker)
            if time.monotonic() > deadline:
                break
        writer.commit()
        writer.wait_merging_threads()
        for marker in learnt:
            marker.unlink()
        return True

    def _learn(self, writer: tantivy.IndexWriter, marker: Path) -> None:
        path = derived_path(self._config, marker.name, TEXT)
        if re.fullmatch("[0-9a-f]{64}", marker.name) and path.is_file():
            words = self._analyzer.words(path.read_text("utf-8", "replace"))
            document = tantivy.Document()
            document.add_integer("key", file_key(marker.name))
            stems = self._analyzer.terms_of(words, stemmed=True)
            document.add_text("stems", " ".join(map(_token, stems)))
            document.add_text(
                "words", " ".join(map(_token, filter(self._analyzer.counts, set(words))))
            )
            writer.delete_documents_by_term("key", file_key(marker.name))
            writer.add_document(document)

    def delete_other_indexes(self) -> None:
        for folder in self._derived.glob("index-*"):
            if folder != self._folder:
                shutil.rmtree(folder, ignore_errors=True)
