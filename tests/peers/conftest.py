import os
from importlib import import_module

import pytest


@pytest.fixture(scope="session")
def peer():
    """Imports a peer. If it is missing the test is skipped, or fails where REQUIRE_PEERS is set."""
    return import_module if "REQUIRE_PEERS" in os.environ else pytest.importorskip
