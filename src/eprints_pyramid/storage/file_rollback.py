"""Removes a new file from its volume if the transaction that added it is aborted."""

from pathlib import Path
from typing import Any


def remove_unless_committed(connection: Any, path: Path) -> None:
    connection.transaction_manager.get().join(_NewFile(connection.transaction_manager, path))


class _NewFile:
    """A transaction's data manager. Under the write lock, no other record can use the file yet."""

    def __init__(self, transaction_manager: Any, path: Path) -> None:
        self.transaction_manager = transaction_manager
        self._path = path
        self._may_be_committed = False

    def abort(self, _transaction: Any) -> None:
        if not self._may_be_committed:
            self._path.unlink(missing_ok=True)

    def tpc_vote(self, _transaction: Any) -> None:
        # If the connection breaks after this, the commit fails here but may have been stored.
        self._may_be_committed = True

    def sortKey(self) -> str:  # noqa: N802
        return "~after the database"

    def savepoint(self) -> "_NewFile":
        return self

    def _do_nothing(self, _transaction: Any = None) -> None:
        pass

    tpc_begin = commit = tpc_finish = tpc_abort = rollback = _do_nothing
