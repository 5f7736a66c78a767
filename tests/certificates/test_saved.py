from pathlib import Path

import pytest

RESULTS = sorted((Path(__file__).parent.parent / "saved").glob("*/*.json"))


@pytest.mark.parametrize("result", RESULTS, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_result_that_a_release_saved_still_verifies(shell, result):
    assert shell("verify", result.with_suffix(".problem"), result).stdout.startswith("Verified")
