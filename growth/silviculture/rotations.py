"""The new stands that follow a felling. A stand starts again, whatever came before it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..models.common.stands import ArrayTable, Indices, Stands, distinct_rows
from .rule_state import RuleState


@dataclass(frozen=True)
class Kinds(ArrayTable):
    """A number for each stand. Two that are alike stay apart if their numbers differ."""

    number: Indices


class Rotations:
    """Each distinct stand of age 0 that some stands can come to, felling after felling.

    `first` has the one that follows each given stand, and `following` the one after each of these.
    `source` is a given stand that leads to it. `state` is that of the year after the felling.
    """

    def __init__(self, stands: Stands, state: RuleState, kinds: Indices | None = None) -> None:
        count = len(stands.age)
        kinds = np.zeros(count, dtype=np.intp) if kinds is None else kinds
        state, new, source = state.after_cut(stands.scenario), stands.felled(), np.arange(count)
        kept, self.first = distinct_rows(new, state, Kinds(kinds))
        known = 0
        while len(kept) > known:
            known, self.stands, self.source = len(kept), new.take(kept), source[kept]
            new, source = self.stands.extended(self.stands.felled()), np.tile(self.source, 2)
            kept, place = distinct_rows(new, state.take(source), Kinds(kinds[source]))
        self.following: Indices = place[known:]
        self.state = state.take(self.source)
