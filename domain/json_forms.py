"""The JSON form of a dataclass or a named tuple, derived from its fields' annotations.

The annotations are read as text, since Python 3.9 cannot evaluate `int | None`. A field whose
class has `to_json` and `from_json` is written and read by those.
"""

from __future__ import annotations

import ast
import sys
from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cache, partial
from typing import Any, NamedTuple, TypeVar

_Record = TypeVar("_Record")


class _Form(NamedTuple):
    write: Callable[[Any], Any]
    read: Callable[[Any], Any]


_AS_IT_IS = _Form(lambda value: value, lambda value: value)


def to_fields(record: Any) -> dict[str, Any]:
    """Return each field's value in JSON's types, by the field's name."""
    kind: Any = type(record)
    values = record._asdict() if hasattr(record, "_asdict") else vars(record)
    names, converted = _forms(kind)
    data = dict(values) if len(values) == len(names) else {name: values[name] for name in names}
    for name, form in converted.items():
        if data[name] is not None:
            data[name] = form.write(data[name])
    return data


def from_fields(kind: type[_Record], data: Mapping[str, Any]) -> _Record:
    """The reverse of `to_fields`. Other keys are ignored, and a missing one takes its default."""
    names, converted = _forms(kind)  # type: ignore[arg-type]
    values = {name: data[name] for name in names if name in data}
    for name, form in converted.items():
        if values.get(name) is not None:
            values[name] = form.read(values[name])
    return kind(**values)


@cache
def _forms(kind: Any) -> tuple[list[str], dict[str, _Form]]:
    """The names of all fields, and the forms of those that JSON does not hold as they are."""
    if is_dataclass(kind):
        texts: dict[str, Any] = {each.name: each.type for each in fields(kind)}
    else:
        texts = {name: getattr(t, "__forward_arg__", t) for name, t in kind.__annotations__.items()}
    names = vars(sys.modules[kind.__module__])
    forms = {name: _form(ast.parse(text, mode="eval").body, names) for name, text in texts.items()}
    return list(texts), {name: form for name, form in forms.items() if form is not _AS_IT_IS}


def _form(annotation: ast.expr, names: Mapping[str, Any]) -> _Form:
    if isinstance(annotation, ast.BinOp):  # X | None
        return _form(annotation.left, names)
    if isinstance(annotation, ast.Subscript):
        inside = getattr(annotation.slice, "elts", [annotation.slice])
        return _container(ast.unparse(annotation.value), [_form(each, names) for each in inside])
    kind = names.get(ast.unparse(annotation))
    if not isinstance(kind, type):
        return _AS_IT_IS
    if issubclass(kind, Enum):
        return _Form(lambda member: member.value, kind)
    if hasattr(kind, "to_json") and hasattr(kind, "from_json"):
        return _Form(lambda record: record.to_json(), kind.from_json)
    if is_dataclass(kind) or hasattr(kind, "_fields"):
        return _Form(to_fields, partial(from_fields, kind))
    return _AS_IT_IS


def _container(name: str, inside: list[_Form]) -> _Form:
    """The form of a mapping, or of a sequence whose items are all of one kind."""
    if name in ("dict", "Mapping"):
        key, item = inside
        return _Form(
            lambda values: {key.write(k): item.write(v) for k, v in values.items()},
            lambda data: {key.read(k): item.read(v) for k, v in data.items()},
        )
    item, made = inside[0], list if name == "list" else tuple
    if name == "list" and item is _AS_IT_IS:
        return _AS_IT_IS
    return _Form(lambda values: [*map(item.write, values)], lambda data: made(map(item.read, data)))
