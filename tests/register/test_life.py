"""The life test: a forest of every growth model lives through events that are drawn by lot.

Each stand has a southern and a northern half, and every event takes whole halves. So the model
here needs no codes and no shapes. It follows ages, fires, dead timber and locks on all the land,
and the m³ on two straight yield curves. The other models' figures are checked against a twin of
the forest, which is given only the events that count, in order of date.
"""

import random
from collections import defaultdict
from dataclasses import dataclass, field, replace
from itertools import product

import pandas as pd
import pytest
from lives import Register, box, zones

import harvest_planner as hp
from harvest_planner.domain.species.growth_models import measured_models

FIRST_YEAR, YEARS, DRAWS_A_YEAR = 2027, 3, 6
MODELS = [*measured_models(), "fir", "gum"]
GROWTH = {"fir": 10, "gum": 12, "coppice": 8}  # m³/ha a year
THINNING = 40  # m³/ha of fir, from age 15 on
YIELDS = pd.DataFrame(
    {"curve": curve, "age": age, "volume_m3_ha": age * growth, "min_cut_age": 31}
    | ({"thinning_m3_ha": THINNING} if curve == "fir" else {"next_curve": "coppice"})
    for curve, growth in GROWTH.items()
    for age in (15, 60)
)
HALVES = list(product(range(len(MODELS)), (0, 1)))
RULES = [None, "no clearcut", "keep"]
FIGURES = ["age", "stems_ha", "basal_area", "volume_m3_ha", "survey_year", "last_cut", "hp_dead"]


def stand(model):
    facts = {"unit": model, "owner": model, "area_ha": 10, "age": 30, "survey_year": 2026}
    if model in GROWTH:
        return {**facts, "curve": model}
    site = 12 if model == "birch" else 18
    return {
        **facts,
        "species": f"sp{model}",
        "site_index": site,
        "stems_ha": 1300,
        "basal_area": 32,
    }


def new_register(folder):
    species = {f"sp{model}": model for model in measured_models()}
    folder.mkdir()
    YIELDS.to_csv(folder / "yields.csv", index=False)
    return Register(folder, [*map(stand, MODELS)], yields=folder / "yields.csv", species=species)


def shape_of(half):
    return box(200 * half[0], 250 * half[1], 200 * half[0] + 200, 250 * half[1] + 250)


@dataclass(frozen=True)
class Fact:
    """An event, as the model knows it. `cause` is what killed the trees of a salvage."""

    kind: str
    date: str
    halves: frozenset
    said: dict = field(default_factory=dict)
    cause: str = ""
    id: str = ""

    @property
    def year(self):
        return int(self.date[:4])


def in_order(facts):
    """The facts of one half. A closed year's cuts get the days that they are taken to have.

    A salvage comes last. Another cut comes after the year's surveys and before its fires, and
    before its storms unless the plan knew of one.
    """

    def dated(fact):
        if fact.date[4:] or fact.kind in ("sale", "protection"):
            return fact
        own = [each for each in facts if each.year == fact.year and each.date[4:]]
        survey = max((each.date for each in own if each.kind == "survey"), default="")
        kinds = ("fire",) if fact.said["is_after_storm"] else ("fire", "storm")
        later = [f.date for f in own if f.date > survey and (f.kind in kinds or f.cause == "fire")]
        day = min(later)[:-1] + "4" if later else f"{fact.year}-12-30"
        return replace(fact, date=f"{fact.year}-12-31" if fact.kind == "salvage" else day, said={})

    return sorted(map(dated, facts), key=lambda each: each.date)


def story_of(half, facts):
    return in_order([each for each in facts if half in each.halves])


class Half:
    """What the facts make of half a stand. Its m³/ha mean something only on a curve."""

    def __init__(self, half, facts):
        self.curve, self.born, self.scale, self.taken = MODELS[half[0]], 1996, 1, 0
        self.burnt, self.dead, self.has_dead, self.is_young = None, 0, False, False
        self.rule, self.sale, self.last_cut = None, None, None
        self.sold, self.causes = defaultdict(float), []
        own = story_of(half, facts)
        for n, fact in enumerate(own):
            seen = (f.kind for f in own[n:] if f.kind in ("survey", "clearcut", "salvage"))
            if fact.kind != "fire" or next(seen, None) != "survey":
                getattr(self, f"_{fact.kind}")(fact)

    @property
    def cause(self):
        return "fire" if self.burnt else "storm" if self.has_dead else ""

    def lock(self, year):
        if self.sale:
            return f"clearcut {max(self.sale, year)}"
        return "no clearcut" if self.burnt and self.rule else self.rule

    def volume(self, year):
        age = (self.burnt or year) - self.born
        return self.scale * GROWTH.get(self.curve, 1) * age - self.taken

    def _survey(self, fact):
        self.born, self.scale, self.taken, self.is_young = fact.year - 30, 1, 0, False
        self.scale = fact.said.get("volume_m3_ha", 30) / (listed := self.volume(fact.year))
        if self.last_cut == fact.year and self.scale < 1:  # it is what that year's cut has left
            self.scale, self.taken = 1, listed * (1 - self.scale)

    def _sale(self, fact):
        self.sale = fact.said["year"]

    def _protection(self, fact):
        self.rule, self.sale = max(self.rule, fact.said["rule"], key=RULES.index), None

    def _thinning(self, fact):
        if not self.burnt:
            m3 = self.scale * THINNING * (self.curve == "fir" and not self.is_young)
            self.taken, self.last_cut = self.taken + m3, fact.year
            self.sold[fact.year] += m3

    def _clearcut(self, fact):
        self.sold[fact.year] += self.volume(fact.year)
        self.dead, self.has_dead = (0, False) if self.burnt else (self.dead, self.has_dead)
        self.curve = "coppice" if self.curve == "gum" else self.curve
        self.born, self.last_cut, self.scale, self.taken = fact.year, fact.year, 1, 0
        self.burnt, self.sale, self.is_young = None, None, True

    def _salvage(self, fact):
        self.causes.append((fact.cause, self.cause))
        self.sold[fact.year] += self.dead
        if self.burnt:
            self._clearcut(fact)
        self.dead, self.has_dead = 0, False

    def _storm(self, fact):
        if not self.burnt:
            share = fact.said["share"]
            self.dead += share * self.volume(fact.year)
            is_bare = self.is_young and (self.curve not in GROWTH or self.born == fact.year)
            self.has_dead |= not is_bare
            if self.volume(fact.year):
                self.scale, self.taken = self.scale * (1 - share), self.taken * (1 - share)

    def _fire(self, fact):
        if not self.burnt and self.born < fact.year:
            self.burnt, self.sale = fact.year, None


def causes(facts):
    return [each for half in HALVES for each in Half(half, facts).causes]


def makes_sense(facts):
    """Whether every salvage takes the dead trees for which it was entered."""
    return all(meant == found for meant, found in causes(facts))


def rows_by_half(register):
    rows = list(register.units().reset_index().itertuples())
    middles = {half: shape_of(half).centroid for half in HALVES}
    return {h: next(r for r in rows if r.geometry.contains(p)) for h, p in middles.items()}


def cell(row, name):
    value = getattr(row, name, None)
    return None if pd.isna(value) else value or None


def enter(register, fact):
    where = zones(*map(shape_of, fact.halves), date=[fact.date])
    if fact.kind == "fire":
        return register.enter(hp.burn, where, with_cost=False)
    if fact.kind == "protection":
        return register.enter(hp.protect, where, with_cost=False, **fact.said)
    if fact.kind == "storm":
        return register.enter(hp.damage, zones=where, date=fact.date, **fact.said)
    if fact.kind not in ("sale", "survey"):
        return register.enter(hp.cut, zones=where, date=fact.date, action=fact.kind)
    codes = sorted(
        {row.unit for half, row in rows_by_half(register).items() if half in fact.halves}
    )
    if fact.kind == "sale":
        return register.enter(hp.sold, unit=codes, **fact.said)
    return register.enter(hp.survey, unit=codes, date=fact.date, figures=fact.said)


class Life:
    def __init__(self, folder, seed):
        self.register, self.lot, self.facts = new_register(folder), random.Random(seed), []
        days = [f"{month:02}-{day}5" for month in range(1, 13) for day in range(3)]
        self.days = {FIRST_YEAR + n: self.lot.sample(days, len(days)) for n in range(YEARS)}
        kinds = ["survey", "sale", "protection", "thinning", "clearcut", "storm", "fire"]
        self.steps = [*kinds, "storm", "fire", "salvage", "salvage", "survey", "clearcut"]
        self.steps += ["split", "correct", "retract", "retract", "retract"]
        self.lot.shuffle(self.steps)

    def step(self):
        name = self.steps.pop()
        print(self.register.path.name, name)
        if name == "split":
            self.register.split(6)
        elif name in ("retract", "correct"):
            getattr(self, name)()
        elif fact := self.draw(name):
            print(fact)
            names = enter(self.register, fact).events
            self.facts += [replace(fact, id=each) for each in names]
        self.check()

    def day(self):
        """One that no other event has, in the open year or in a closed one."""
        year = self.lot.choice(
            [self.register.year, self.lot.randint(FIRST_YEAR, self.register.year)]
        )
        return f"{year}-{self.days[year].pop()}"

    def draw(self, kind):
        lot, year = self.lot, self.register.year
        date = str(year) if kind in ("sale", "protection") else self.day()
        halves, said = [half for half in HALVES if lot.random() < 0.5 or kind == "salvage"], {}
        if kind in ("sale", "survey"):
            halves = [half for half in HALVES if (half[0], 0) in halves]
        if kind == "survey":
            is_curve = lot.random() < 0.4
            halves = [half for half in HALVES if MODELS[half[0]] in GROWTH] if is_curve else halves
            halves = [half for half in halves if (MODELS[half[0]] in GROWTH) == is_curve]
            stocking = {"stems_ha": lot.randint(900, 1500), "basal_area": lot.randint(25, 38)}
            said = {
                "age": 30,
                **({"volume_m3_ha": lot.randint(250, 380)} if is_curve else stocking),
            }
        said = {
            "sale": {"year": year + lot.randint(0, 2)},
            "protection": {"rule": lot.choice(RULES[1:])},
            "storm": {"share": lot.choice([0.2, 0.5])},
        }.get(kind, said)
        fact = Fact(kind, date, frozenset(halves), said)
        if kind == "salvage":
            found = {h: Half(h, [*self.facts, fact]).causes for h in halves}
            found = {
                h: next(cause for meant, cause in own if not meant) for h, own in found.items()
            }
            fact = replace(fact, cause=max(found.values(), key=lambda c: lot.random() if c else 0))
            halves = [half for half in halves if fact.cause and found[half] == fact.cause]
        halves = [half for half in halves if self.is_new(half, fact)]
        if kind in ("sale", "survey"):
            halves = [half for half in halves if (half[0], 1 - half[1]) in halves]
        return replace(fact, halves=frozenset(halves)) if halves else None

    def is_new(self, half, fact):
        """The register leaves out what it has already, and splits no unit for an idle fire."""
        before, after = Half(half, self.facts), Half(half, [*self.facts, fact])
        if any(meant != found for meant, found in after.causes):
            return False
        if fact.kind == "fire":
            return (before.burnt, before.born) != (after.burnt, after.born)
        if fact.kind == "protection":
            return (before.rule, before.sale) != (after.rule, after.sale)
        alike = [f for f in self.facts if half in f.halves and f.kind == fact.kind]
        if fact.kind == "sale":
            return all(each.said != fact.said for each in alike)
        return fact.kind in ("storm", "survey") or all(each.year != fact.year for each in alike)

    def retract(self):
        own = [each for each in self.facts if each.id]
        for fact in self.lot.sample(own, len(own)):
            rest = [each for each in self.facts if each is not fact]
            print(fact)
            if makes_sense(rest):
                self.register.enter(hp.retract, event=fact.id)
                self.facts = rest
                return
            if any(not found for _, found in causes(rest)):
                with pytest.raises(hp.InputError, match=r"later event depends on it.*Salvage"):
                    self.register.enter(hp.retract, event=fact.id)

    def correct(self):
        own = [each for each in self.facts if each.kind in ("storm", "fire", "survey")]
        for fact in self.lot.sample(own, len(own)):
            share = {"share": 0.3} if fact.kind == "storm" else {}
            new = replace(fact, date=self.day(), said={**fact.said, **share})
            facts = [new if each is fact else each for each in self.facts]
            if makes_sense(facts):
                print(new)
                self.register.enter(hp.correct, event=fact.id, date=new.date, **share)
                self.facts = facts
                return

    def close(self):
        """The forest can be planned, its dead timber is sold, and most cuts go as planned."""
        register, year, rows = self.register, self.register.year, rows_by_half(self.register)
        plan = register.plan(min_cut_age=32, income="none")
        assert not plan.broken
        cuts = [cut for cut in plan.cuts if cut.year == year]
        for half, row in rows.items():
            model, own = Half(half, self.facts), [cut for cut in cuts if cut.unit == row.unit]
            salvages = [cut for cut in own if cut.action == "salvage"]
            assert [c.leaves_stand for c in salvages] == [not model.burnt] * bool(model.cause), half
            if model.sale and model.sale <= year and not (model.burnt or model.is_young):
                assert "clearcut" in [cut.action for cut in own], half
        missed = {cut.unit for cut in cuts if self.lot.random() < 0.3}
        made = defaultdict(set)
        for cut, (half, row) in product(cuts, rows.items()):
            if cut.unit == row.unit and cut.unit not in missed:
                cause = Half(half, self.facts).cause if cut.action == "salvage" else ""
                salvaged = (f for f in self.facts if f.year == year and half in f.halves)
                is_after = Half(half, self.facts).has_dead or any(
                    f.cause == "storm" for f in salvaged
                )
                made[cut.action.value, cause, is_after].add(half)
        history = register.close(*(hp.Done(code, False) for code in sorted(missed))).history
        print(register.path.name, "closed", dict(made))
        for (kind, cause, is_after), own in made.items():
            said = {"is_after_storm": is_after}
            self.facts.append(Fact(kind, str(year), frozenset(own), said, cause))
        for work in (each for each in history if each.year == year and each.is_done):
            assert work.unit in missed or work.actual_m3 == pytest.approx(work.planned_m3), work
        self.check()

    def by_date(self):
        """The facts that count, each with its day."""
        found = {(each.date, each.kind, each.id): [] for each in self.facts}
        for half in HALVES:
            for each in story_of(half, self.facts):
                found.setdefault((each.date, each.kind, each.id), []).append((half, each))
        facts = (replace(own[0][1], halves=frozenset(dict(own))) for own in found.values() if own)
        return sorted(facts, key=lambda each: each.date)

    def check(self):
        units, year = self.register.units(), self.register.year
        assert units.index.is_unique
        assert set(MODELS) <= set(units.index)
        for areas in (units.area_ha, units.area / 10_000):
            assert areas.groupby(units.owner).sum().tolist() == pytest.approx([10] * len(MODELS))
        for half, row in rows_by_half(self.register).items():
            model = Half(half, self.facts)
            found = (row.survey_year - row.age, *(cell(row, name) for name in ("last_cut", "lock")))
            assert found == (model.born, model.last_cut, model.lock(year)), half
            assert bool(cell(row, "burnt")) == bool(model.burnt), half
            assert bool(cell(row, "hp_dead")) == model.has_dead, half
            if model.curve in GROWTH:
                assert (cell(row, "hp_dead") or 0) == pytest.approx(model.dead), half

    def check_the_books(self):
        """The history has each m³ once: as the events have it, and on curves as the model does."""
        found, sold = self.register.events(), defaultdict(float)
        for work in found.history:
            sold[work.owner, work.year] += work.actual_m3
        for year in range(FIRST_YEAR, self.register.year):
            cuts = [e.volume_m3 for e in found.events if e.kind == "cut" and e.year == year]
            assert sum(sold[owner, year] for owner in MODELS) == pytest.approx(sum(cuts))
            for curve in ("fir", "gum"):
                halves = [Half((MODELS.index(curve), n), self.facts) for n in (0, 1)]
                assert sold[curve, year] == pytest.approx(sum(5 * h.sold[year] for h in halves))
        return sum(sold.values())


@pytest.mark.parametrize("seed", [2, 10, 12])
def test_a_forest_is_its_events_in_order_of_date(tmp_path, seed):
    life = Life(tmp_path / "life", seed)
    for _ in range(YEARS):
        for _ in range(DRAWS_A_YEAR):
            life.step()
        life.close()
    sold = life.check_the_books()

    twin = new_register(tmp_path / "twin")
    for fact in life.by_date():
        twin.year = fact.year
        enter(twin, fact)
    lived, told = rows_by_half(life.register), rows_by_half(twin)
    for half in HALVES:
        figures = [{name: cell(rows[half], name) for name in FIGURES} for rows in (lived, told)]
        assert figures[0] == pytest.approx(figures[1]), half
    assert sold == pytest.approx(sum(e.volume_m3 for e in twin.events().events if e.kind == "cut"))
