"""Takes a new file off its volume again when the change that brought it is refused."""

from pathlib import Path
from typing import Any


def remove_unless_committed(connection: Any, path: Path) -> None:
    connection.transaction_manager.get().join(_NewFile(connection.transaction_manager, path))


class _NewFile:
    """A transaction's data manager. It acts behind the gate, so nothing else names the file yet."""

    def __init__(self, transaction_manager: Any, path: Path) -> None:
        self.transaction_manager = transaction_manager
        self._path = path
        self._may_be_named = False

    def abort(self, _transaction: Any) -> None:
        if not self._may_be_named:
            self._path.unlink(missing_ok=True)

    def tpc_vote(self, _transaction: Any) -> None:
        # A commit that fails after this, as when a connection breaks, may yet have happened.
        self._may_be_named = True

    def sortKey(self) -> str:  # noqa: N802
        return "~after the database"

    def savepoint(self) -> "_NewFile":
        return self

    def _nothing(self, _transaction: Any = None) -> None:
        pass

    tpc_begin = commit = tpc_finish = tpc_abort = rollback = _nothing
