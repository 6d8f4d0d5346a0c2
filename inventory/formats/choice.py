"""Choose the table among a file's layers or sheets."""

from __future__ import annotations

from ...domain.errors import InputError
from ...domain.fields.headers import guess_fields
from ...domain.fields.roles import Role
from ...domain.text import listing, plain, tr
from .related import could_be_related, joined
from .table import Candidate, Table, Wanted


def read_one(found: list[Candidate], layer: str | None, wanted: Wanted) -> Table:
    if layer is None:
        found = [each for each in found if not each.is_part]
        likely = [each for each in found if plain(each.name) in wanted.names] or found
        likely = [each for each in likely if each.has_rows or wanted.is_raw] or likely
        if not wanted.is_raw:
            likely = [each for each in likely if len(wanted.known(each.headers)) > 2] or likely
            likely = [each for each in likely if each.has_polygons] or likely
    else:
        likely = [each for each in found if each.name == layer]
        likely = likely or [each for each in found if each.name.casefold() == layer.casefold()]
    if len(likely) != 1:
        raise _which_layer(likely or found, layer)
    [chosen], others = likely, [each for each in found if each.has_rows]
    table = chosen.read()
    table.name = chosen.name
    is_enough = layer and not chosen.has_polygons and Role.AREA_HA in guess_fields(chosen.headers)
    if not (is_enough or wanted.is_raw) and (whole := _with_related(chosen, table, others)):
        whole.name = chosen.name
        return whole
    if layer is None and len(found) > 1:
        table.note(tr("Of the file's layers or sheets, “{name}” was read.", name=chosen.name))
    return table


def _with_related(chosen: Candidate, table: Table, found: list[Candidate]) -> Table | None:
    joins = {}
    for other in found:
        if could_be_related(chosen, other):
            joins[other.name] = joined(table, other.read(), (chosen.name, other.name))
        elif could_be_related(other, chosen):
            joins[other.name] = joined(other.read(), table, (other.name, chosen.name))
    made = {name: whole for name, whole in joins.items() if whole is not None}
    partners = [each for each in found if each.name in made]
    rivals = [each for each in partners if Role.SPECIES not in guess_fields(each.headers)]
    if len(rivals) > 1 or len(partners) - len(rivals) > 1:
        raise _which_layer(partners, None)
    if not partners:
        return None
    # The figures may be in one table, and the species in another.
    whole = made[partners[0].name]
    both = Candidate(chosen.name, list(whole.columns), lambda: whole, has_polygons=True)
    rest = [each for each in found if each not in (chosen, partners[0])]
    return _with_related(both, whole, rest) or whole


def _which_layer(found: list[Candidate], layer: str | None) -> InputError:
    names = [each.name for each in found]
    if layer is None:
        problem = tr("The file has several layers or sheets that could be the one.")
    else:
        problem = tr("The file has no single layer or sheet “{name}”.", name=layer)
    way_out = tr("It has: {names}.", names=listing(names, most=40))
    return InputError(f"{problem} {way_out}", choices=names)
