"""Property tests of the parsers: the right value or a clear error, and never a traceback."""

import json
import math
from contextlib import suppress

import pytest
from forests import rules
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.fields.headers import guess_fields
from harvest_planner.domain.fields.source import Source
from harvest_planner.domain.treatments.lock import Lock
from harvest_planner.inventory.formats.encodings import mended
from harvest_planner.inventory.formats.files import read_table
from harvest_planner.inventory.formats.table import Wanted
from harvest_planner.inventory.formats.values import BadValueError, parse_flag, readings
from harvest_planner.inventory.meaning.numbers import Quantity, read_numbers
from harvest_planner.inventory.reader import read_inventory

seeded = settings(
    derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
cells = st.one_of(
    st.none(), st.booleans(), st.integers(), st.floats(), st.text(), st.text("019.,- e'+")
)
STYLES = [("", "."), ("", ","), (",", "."), (".", ","), (" ", ","), ("\N{NO-BREAK SPACE}", ",")]


@seeded
@given(cells)
def test_any_cell_gives_a_value_or_a_clear_error(cell):
    with suppress(BadValueError):
        assert not any(map(math.isinf, readings(cell).values()))
    with suppress(BadValueError):
        assert parse_flag(cell) in (True, False, None)
    with suppress(ValueError):
        assert Lock.parse(str(Lock.parse(str(cell)))) == Lock.parse(str(cell))


@seeded
@given(st.lists(st.floats(0, 99_999), min_size=1), st.sampled_from(STYLES), st.integers(0, 4))
def test_a_column_in_any_style_is_read_right_or_called_ambiguous(numbers, style, places):
    marks = str.maketrans({",": style[0], ".": style[1]})
    texts = [f"{number:,.{places}f}".translate(marks) for number in numbers]
    column = read_numbers({"x": texts}, {"x": Quantity(0, 100_000)})["x"]
    for row, number in enumerate(numbers):
        if row in column.errors:
            assert "ambiguous" in column.errors[row]
        else:
            assert column.values[row] == pytest.approx(round(number, places))


@pytest.mark.parametrize(
    ("stems", "other", "value"),
    [
        ("1.200", "25,5", 1200),
        ("1,200", "25.5", 1200),
        ("1.200", "25.5", None),
        ("1.200", "25", None),
    ],
)
def test_other_columns_tell_thousands_but_never_make_a_count_a_fraction(stems, other, value):
    quantities = {"n": Quantity(0, 1e5, is_count=True), "g": Quantity(0, 200)}
    column = read_numbers({"n": [stems], "g": [other]}, quantities)["n"]
    assert column.values == [value]
    assert column.notes if value else column.errors


@seeded
@given(st.text("abcçãéíóõúÁÇñ€ ’", min_size=1))
def test_text_read_in_the_wrong_encoding_is_mended(text):
    assert mended(text.encode().decode("latin-1")) == text


@settings(seeded, max_examples=150)
@given(st.one_of(st.binary(), st.text('1a,;."\n\t-é').map(str.encode)), st.booleans())
def test_any_bytes_give_units_or_an_input_error(tmp_path, data, with_header):
    header = b"unit,area_ha,age,site_index,stems_ha,basal_area\n" if with_header else b""
    (tmp_path / "units.csv").write_bytes(header + data)
    with suppress(InputError):
        inventory = read_inventory(Source(str(tmp_path / "units.csv")), rules())
        assert inventory.units or any(each.is_error for each in inventory.findings)


@pytest.mark.parametrize(
    ("header", "role"),
    [
        ("Área (ha)", "area_ha"),
        ("SUPERFICIE_HA", "area_ha"),
        ("N.º de árvores/ha", "stems_ha"),
        ("Pies por ha", "stems_ha"),
        ("Área basimétrica (m²/ha)", "basal_area"),
        ("AREA_BASAL", "basal_area"),
        ("ALTURA_DOM", "dom_height"),
        ("PROPRIETAR", "owner"),
        ("SURVEY_YEA", "survey_year"),
        ("Índice de qualidade da estação", "site_index"),
        ("Shape_Area", None),
        ("Area_ardida", None),
        ("Ano", None),
    ],
)
def test_headers(header, role):
    assert list(guess_fields([header])) == ([role] if role else [])


@pytest.mark.parametrize(
    "when",
    [
        "2020-05-01",
        "2020-05-01T10:00:00.250Z",
        "2020-05-01T10:00:00+01:00",
        "2020-05-01T10:00:00-03:30",
    ],
)
def test_a_layers_dates_are_the_same_with_any_pyogrio(tmp_path, when):
    rows = [{"type": "Feature", "properties": {"seen": cell}} for cell in (when, None)]
    path = tmp_path / "units.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": rows}))
    assert read_table(str(path), None, Wanted(list)).columns == {"seen": [when, None]}
