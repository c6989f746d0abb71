import pytest

from tests.board.support import TOKENS, serve_board


@pytest.fixture
def served(tmp_path):
    with serve_board(tmp_path / "board.db") as served:
        yield served


@pytest.fixture
def http(served):
    """Plain HTTP, with the first seller's token."""
    with served.http(TOKENS[0]) as client:
        yield client
