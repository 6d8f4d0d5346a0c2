"""Each kind of offer, taken with its button."""

import pytest
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest

from harvest_planner.domain.plans.plan import Status
from harvest_planner.domain.scenarios.own_rules import OWNER
from harvest_planner.domain.scenarios.settings import settings


@pytest.fixture
def take(dialog, part, solve, wait_until, out_of_date):
    """Solves to a closest plan, applies the offer that changes this, and returns its value."""

    def apply(name):
        state = dialog.state
        closest = solve()
        assert closest.status is Status.CLOSEST
        wait_until(lambda: part("offer_0"))
        offers = part("closest")._search.offers
        index, offer = next(each for each in enumerate(offers) if name in each[1].changes)
        QTest.mouseClick(part(f"offer_{index}"), Qt.MouseButton.LeftButton)
        wait_until(lambda: state.plan is not closest and not dialog.planner.is_busy)
        assert not state.plan.broken
        assert not out_of_date()
        assert state.scenario == state.plan.scenario
        value = state.setting(name)
        assert value != getattr(closest.scenario, name)
        if name in settings():
            assert value == offer.changes[name]
            assert part(name).isEnabled() == (value is not None)
            if value is not None:
                assert part(name).value() == pytest.approx(value * settings()[name].scale)
        return value

    return apply


@pytest.fixture
def parish(dialog, part, data, wait_until):
    dialog.opener.open(data / "awkward/talhoes_cp1252.zip")
    wait_until(lambda: dialog.state.layer)
    part("min_ending_age_on").click()


def test_an_offered_ending_age_is_kept(parish, part, take):
    assert take("min_ending_age") < 33


def test_burnt_units_can_be_left_out_of_the_mean(parish, part, take):
    assert take("ending_age_counts_salvage") is False
    assert part("without_salvage").isChecked()
    assert part("min_ending_age").value() == 33


@pytest.mark.parametrize(
    ("name", "rules"),
    [
        ("min_sale", {"min_sale": 5000}),
        ("min_ending_age", {"min_ending_age": 90}),
        ("min_flow", {"min_flow": 5000}),
        ("max_flow", {"max_flow": 10}),
        ("allowable_cut", {"allowable_cut": 10}),
        ("max_change", {"max_change": 1, "min_flow": 10, "years": 3}),
        ("even_flow", {"even_flow": 0.1}),
        ("max_change_share", {"max_change_share": 0.1}),
        ("min_ending_stock", {"min_ending_stock": 5}),
        ("min_ending_carbon", {"min_ending_carbon": 100_000}),
        ("non_declining", {"non_declining": True}),
        ("income", {"income": "each_owner"}),
        ("own_rules", {"own_rules": [(OWNER, "<b>", "min_sale", 5000)]}),
    ],
)
def test_every_other_offer_is_kept(dialog, forest, edit, take, name, rules):
    edit("a/b", age=30, stems_ha=1800, basal_area=50)  # a second unit that must be treated
    dialog.state.book.named.clear()  # so that the name follows the settings
    dialog.state.change_settings(**rules)
    take(name)
