"""Nothing that a release made public is gone."""

from pathlib import Path

import pytest

from tests.releases.surface import surface

RELEASED = sorted(Path(__file__).parent.glob("*/surface.txt"))


@pytest.mark.parametrize("listing", RELEASED, ids=lambda listing: listing.parent.name)
def test_every_route_field_flag_and_name_is_still_there(listing):
    released = listing.read_text(encoding="utf-8").splitlines()
    assert "seller POST /price gives best_response" in released
    assert sorted(set(released) - set(surface())) == []
