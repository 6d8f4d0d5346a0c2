import pytest

from harvest_planner.engine.cli import main


@pytest.fixture
def run(capsys):
    """Runs the command, and returns its exit code, standard output and standard error."""

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return run
