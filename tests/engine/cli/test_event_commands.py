"""Events are entered, listed, corrected and taken back from the command line."""

import json

import pytest
from tables import CLEAN, box, mapped, saved

from harvest_planner.report.layers.geopackage import read_table

FIGURES = ["unit", "area_ha", "age", "stems_ha", "basal_area", "burnt", "survey_year"]
EVENTS = {
    "damage": "damage --unit A B --share 0.3 --date 2027-01-20 --no-cost",
    "sale": "sold --unit C --year 2028 --buyer Serra --price 41",
    "cut": "cut --unit A --share 0.4 --date 2027-03-02 --actual-m3 1200",
    "survey": "survey --unit C --date 2026 --figure basal_area=31,5 stems_ha=1100",
    "work": "work --unit D --date 2027 --note scrub",
    "fire": "burnt --unit B --date 10/08/2026",
}


class Forest:
    """Each command reads the file that the last one wrote."""

    def __init__(self, run, folder):
        self._run, self.folder, self._count = run, folder, 0
        self.path = saved(folder, mapped(CLEAN.assign(survey_year=2025)), layer="units")

    def attempt(self, words, *more):
        command, *flags = words.split()
        self._count += 1
        out = self.folder / f"{self._count}.gpkg"
        year = [] if command == "advance" else ["--start-year", 2027]
        code, _, err = self._run(command, self.path, *flags, *more, *year, "--out", out)
        assert out.exists() == (code == 0), err
        self.path = self.path if code else out
        return code, err

    def enter(self, words, *more):
        code, err = self.attempt(words, *more)
        assert code == 0, err

    def printed(self, command, *flags):
        code, out, err = self._run(command, self.path, "--start-year", 2027, *flags)
        assert code == 0, err
        return out

    def events(self, *flags):
        every = json.loads(self.printed("events", "--json", *flags))["events"]
        return [each for each in every if not each["is_fixed"]]

    def cuts(self, unit, *flags):
        plan = json.loads(self.printed("solve", "--json", "--min-sale", 0, *flags))
        return [(c["year"], c["action"]) for c in plan["treatments"] if c["unit"] == unit]

    def close(self, text):
        (self.folder / "done.csv").write_text(text, encoding="utf-8")
        plan = self.folder / "plan.gpkg"
        self.printed("solve", "--min-sale", 0, "--years", 1, "--out", plan)
        return self.attempt("advance --plan", plan, "--done", self.folder / "done.csv")

    @property
    def units(self):
        return read_table(self.path, "units")


@pytest.fixture
def forest(run, tmp_path):
    return Forest(run, tmp_path)


@pytest.mark.parametrize("kind", EVENTS)
def test_an_event_is_listed_once_and_can_be_taken_back(forest, kind):
    before = forest.units[FIGURES].to_numpy().tolist()
    forest.enter(EVENTS[kind])
    [event] = forest.events()
    assert event["kind"] == kind
    assert event["id"] in forest.printed("events")
    forest.enter("retract --event", event["id"])
    assert forest.events() == []
    assert forest.units[FIGURES].to_numpy().tolist() == before


def test_the_plan_follows_a_sale_a_storm_and_a_fire(forest):
    for kind in ("sale", "damage", "fire"):
        forest.enter(EVENTS[kind])
    assert forest.cuts("C") == [(2028, "clearcut")]
    assert forest.cuts("A")[0] == forest.cuts("B")[0] == (2027, "salvage")
    assert [each["buyer"] for each in forest.events("--unit", "C")] == ["Serra"]


def test_a_year_with_the_salvage_of_an_earlier_fire_can_be_closed(forest):
    forest.enter(EVENTS["fire"])
    code, err = forest.close("unit,done\nB,yes\n")
    assert (code, forest.units.burnt.tolist()) == (0, [0] * 4), err


def test_a_correction_gives_what_the_right_entry_would_have(forest, run, tmp_path_factory):
    forest.enter(EVENTS["damage"])
    forest.enter("correct --share 0.5 --event", forest.events()[0]["id"])
    once = Forest(run, tmp_path_factory.mktemp("once"))
    once.enter(EVENTS["damage"].replace("0.3", "0.5"))
    assert forest.units.stems_ha.tolist() == pytest.approx(once.units.stems_ha.tolist())
    assert forest.events()[0]["volume_m3"] == pytest.approx(once.events()[0]["volume_m3"])


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("damage --unit A --share 30 --date 2027", "The share is 30"),
        ("damage --share 0.3 --date 2027", "Say where"),
        ("cut --unit Z --date 2027", "No unit has this code"),
        ("cut --unit A --date 2027-02-30", "is no date"),
        ("cut --unit A --date 2027 --actual-m3 -1", "0 or more"),
        ("survey --unit A --date 2027 --figure 31", "ROLE=NUMBER"),
        ("survey --unit A --date 2027 --figure girth=31", "basal_area"),
        ("retract --event none", "There is no event"),
    ],
)
def test_a_mistake_is_named_and_writes_nothing(forest, words, message):
    code, err = forest.attempt(words)
    assert (code, message in err) == (2, True), err


@pytest.mark.parametrize(
    "text",
    [
        "unit,actual_m3,share,date,buyer,price\nA,900,0.25,2027-03-02,Serra,41.5\n",
        "Talhão;Volume;Parte (%);Data;Comprador;Preço (€/m³)\nA;900;25;02/03/2027;Serra;41,5\n",
        "unit,actual_m3,share,date,buyer,price_m3\nA,900,25%,2027-03-02,Serra,41.5\n",
    ],
)
def test_the_table_of_work_done_has_a_share_a_date_a_buyer_and_a_price(forest, text):
    code, err = forest.close(text)
    assert code == 0, err
    [cut] = [each for each in forest.events() if each["buyer"]]
    assert (cut["date"], cut["buyer"], cut["price"]) == ("2027-03-02", "Serra", 41.5)
    assert (cut["area_ha"], cut["volume_m3"]) == pytest.approx((2.5, 900))


@pytest.mark.parametrize(("column", "cell"), [("share", "25"), ("date", "spring"), ("price", "-3")])
def test_a_bad_cell_of_work_done_is_named(forest, column, cell):
    code, err = forest.close(f"unit,{column}\nA,{cell}\n")
    assert (code, column in err) == (2, True), err


@pytest.mark.parametrize("years", [30, 80])
@pytest.mark.parametrize(("rule", "is_thinned"), [("keep", False), ("no-clearcut", True)])
def test_protected_land_that_burns_keeps_its_own_rule(forest, rule, is_thinned, years):
    zone = saved(forest.folder, mapped(CLEAN[:1], [box(0, 400)]), "zone.gpkg")
    forest.enter("protect", zone, "--no-cost", "--rule", rule)
    forest.enter("burnt --unit A --date 2026")
    first, *later = forest.cuts("A", "--years", years)
    assert (first, bool(later)) == ((2027, "salvage"), is_thinned)
