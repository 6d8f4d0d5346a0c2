"""How the growth models fit plots that were measured twice."""

from __future__ import annotations

from dataclasses import asdict, dataclass, replace
from typing import Any, NamedTuple

from ..figures import Figure, Rows
from ..findings import Finding
from ..scenarios.own_rules import MODEL
from ..scenarios.scenario import Scenario
from ..species.growth_models import growth_models
from ..text import number, tr

_FEW_PLOTS = 10
AS_GOOD = 1.02  # times the least error: a smaller difference is no reason to change models


class Point(NamedTuple):
    """A plot's later basal area in m²/ha: observed, and predicted before and after the fit."""

    plot: str
    years: int
    observed: float
    before: float
    after: float


@dataclass(frozen=True)
class Fit:
    """One model's factor, with its 95% interval from `low` to `high`.

    A bias is the predicted basal area over the observed, less 1. An error is the root mean square
    of a plot's, in m²/ha. “Before” is with a factor of 1.
    """

    model: str
    plots: int
    growth_factor: float
    low: float
    high: float
    bias_before: float
    bias_after: float
    error_before: float
    error_after: float
    points: tuple[Point, ...]


@dataclass(frozen=True)
class Calibration:
    """The fit of each growth model to the remeasured plots.

    `best` is the model that fits the maritime pine plots best, if there are any. `left_out` are the
    plots that were not used, and the findings say why.
    """

    models: tuple[Fit, ...]
    best: str | None = None
    left_out: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()

    def applied_to(self, scenario: Scenario, model: str | None = None) -> Scenario:
        """Return the scenario with every factor, and with `model` or the best for maritime pine."""
        for fit in self.models:
            factors = {
                "growth_factor": round(fit.growth_factor, 2),
                "cautious_factor": round(fit.low, 2),
            }
            scenario = scenario.with_own(MODEL, fit.model, **factors)
        return replace(scenario, growth_model=model or self.best or scenario.growth_model)

    def table(self) -> Rows:
        heading = [tr("Growth model"), tr("Plots"), tr("Factor"), tr("Low"), tr("High")]
        rows: Rows = [[*heading, tr("Bias before"), tr("Bias after"), tr("Error (m²/ha)")]]
        for fit in self.models:
            factors = (Figure(each, 2) for each in (fit.growth_factor, fit.low, fit.high))
            biases = (Figure(round(b, 3) + 0, 1, True) for b in (fit.bias_before, fit.bias_after))
            label = growth_models()[fit.model].label
            rows.append([label, Figure(fit.plots), *factors, *biases, Figure(fit.error_after, 2)])
        return rows

    def verdict(self) -> str:
        sentences = [
            tr(
                "“{model}” fits best, with a growth factor of {factor} (from {low} to {high}).",
                model=growth_models()[fit.model].label,
                factor=number(fit.growth_factor, 2),
                low=number(fit.low, 2),
                high=number(fit.high, 2),
            )
            for fit in self.models
            if fit.model == self.best
        ]
        errors = sorted(
            f.error_after for f in self.models if growth_models()[f.model].is_maritime_pine
        )
        if len(errors) > 1 and errors[1] <= AS_GOOD * errors[0]:
            sentences.append(tr("With its own factor, another model fits about as well."))
        if any(fit.plots < _FEW_PLOTS for fit in self.models):
            sentences.append(tr("A factor from under {count} plots is rough.", count=_FEW_PLOTS))
        if self.left_out:
            sentences.append(tr("Plots left out: {count}.", count=number(len(self.left_out))))
        return " ".join(sentences)

    def to_json(self) -> dict[str, Any]:
        return {
            "models": [
                {**asdict(fit), "points": [each._asdict() for each in fit.points]}
                for fit in self.models
            ],
            "best": self.best,
            "left_out": list(self.left_out),
            "findings": [each.to_json() for each in self.findings],
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Calibration:
        fits = (
            Fit(**{**f, "points": tuple(Point(**p) for p in f["points"])}) for f in data["models"]
        )
        findings = tuple(map(Finding.from_json, data["findings"]))
        return cls(tuple(fits), data["best"], tuple(data["left_out"]), findings)
