"""The algorithm `allowablecut`."""

import json


def test_it_gives_each_lands_figure_and_fire_lowers_it(run_on_sample):
    safe, _ = run_on_sample("allowablecut")
    risky, _ = run_on_sample("allowablecut", FIRE_RISK=2.6)
    assert 0 < json.loads(safe["BY_OWNER"])["Melhe"] < safe["ALLOWABLE_CUT_M3"]
    assert 0 < risky["ALLOWABLE_CUT_M3"] < safe["ALLOWABLE_CUT_M3"]
