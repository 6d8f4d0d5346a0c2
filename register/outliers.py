"""Find the trees whose figures look mistyped, so that one outlier does not make a stand."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from statistics import median_low

from ..domain.findings import Finding, Severity
from ..domain.records.sampling import Plot, Tree
from ..domain.text import short_number, tr
from .heights import BREAST_HEIGHT, HeightCurves

_THICKEST_CM = 300
# Times the plot's median diameter, and cm. A lost decimal mark gives ten times.
_MISTYPED, _ODD = (5, 100), (4, 60)
_TALLEST_M = 80
_MOST_SLENDER = 3  # m of height for each cm of diameter, in a tree that is taller than _OFF_M
_OFF_THE_CURVE, _OFF_M = 2.5, 5  # times, and m
_BROKEN_TOP = 1 / 6  # of the curve's height: a tree that is lower still has lost a digit instead


def without_outliers(plots: Sequence[Plot]) -> tuple[list[Plot], list[Finding]]:
    """Return the plots with their missing heights filled in, and a note for each outlier."""
    findings: list[Finding] = []
    sound = [replace(plot, trees=_sound_diameters(plot, findings)) for plot in plots]
    doubted = {tree.line for plot in sound for tree in plot.trees if _is_impossible(tree)}
    curves = HeightCurves(sound, doubted)
    for index, plot in enumerate(sound):
        doubted |= {t.line for t in plot.trees if _is_far(t.height, curves.height(index, t))}
    curves = HeightCurves(sound, doubted)
    for index, plot in enumerate(sound):
        for number, tree in enumerate(plot.trees):
            expected = curves.height(index, tree)
            if tree.line in doubted:
                height, note = _judged(tree, expected)
                findings.append(_note(plot, tree, note))
                plot.trees[number] = tree._replace(height=height)
            elif tree.height is None:
                plot.trees[number] = tree._replace(height=expected)
    return sound, findings


def _judged(tree: Tree, expected: float | None) -> tuple[float | None, str]:
    height = tree.height or 0
    facts = {"height": short_number(height, 1), "dbh": short_number(tree.dbh, 1)}
    if expected and _BROKEN_TOP < height / expected < 1 and not _is_impossible(tree):
        return height, tr(
            "A height of {height} m is low for a diameter of {dbh} cm. It was used, as of a "
            "broken top.",
            **facts,
        )
    return expected, tr(
        "A height of {height} m does not go with a diameter of {dbh} cm. The height was not used.",
        **facts,
    )


def _sound_diameters(plot: Plot, findings: list[Finding]) -> list[Tree]:
    usual = median_low(tree.dbh for tree in plot.trees) if plot.trees else 0
    trees = []
    for tree in plot.trees:
        facts = {"dbh": short_number(tree.dbh, 1), "usual": short_number(usual, 1)}
        if tree.dbh > _THICKEST_CM or tree.dbh > max(_MISTYPED[0] * usual, _MISTYPED[1]):
            message = tr(
                "A diameter of {dbh} cm looks mistyped. Until you correct it, the tree counts as "
                "{usual} cm, the plot's median.",
                **facts,
            )
            findings.append(_note(plot, tree, message))
            trees.append(tree._replace(dbh=usual, height=None))
            continue
        if tree.dbh > max(_ODD[0] * usual, _ODD[1]):
            message = tr(
                "A diameter of {dbh} cm is odd among trees of {usual} cm. It was used.", **facts
            )
            findings.append(_note(plot, tree, message))
        trees.append(tree)
    return trees


def _is_impossible(tree: Tree) -> bool:
    if tree.height is None:
        return False
    is_too_slender = tree.height > max(_MOST_SLENDER * tree.dbh, _OFF_M)
    return is_too_slender or not BREAST_HEIGHT <= tree.height <= _TALLEST_M


def _is_far(height: float | None, expected: float | None) -> bool:
    if height is None or expected is None:
        return False
    low, high = sorted((height, expected))
    return high > _OFF_THE_CURVE * low and high - low > _OFF_M


def _note(plot: Plot, tree: Tree, message: str) -> Finding:
    text = tr("Plot {plot}, row {row}: {problem}", plot=plot.code, row=tree.line, problem=message)
    return Finding(Severity.NOTE, text)
