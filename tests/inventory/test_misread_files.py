"""Files of the kinds that once gave a confident, wrong plan."""

import pytest
from misread_cases import CASES
from tables import notes, total


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.file} {case.yields or ''}")
def test_each_gives_the_right_plan_or_a_stop(plan_of, misread, case):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in case.settings]
    flags += [f"--field={role}={name}" for role, name in case.fields]
    flags += [f"--species={value}={model}" for value, model in case.species]
    flags += ["--yields", misread / case.yields] if case.yields else []
    result = plan_of(misread / case.file, *flags)
    if case.expected is None:
        assert isinstance(result, str)
        assert case.words in result
    else:
        assert total(result) == pytest.approx(case.expected, abs=0.6)
        assert case.words in notes(result)
