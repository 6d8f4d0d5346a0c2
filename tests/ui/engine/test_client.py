import os
import signal
from pathlib import Path

import pytest

from harvest_planner.domain.errors import OutOfTimeError
from harvest_planner.ui.engine import client as client_module
from harvest_planner.ui.engine.client import EngineClient
from harvest_planner.ui.engine.installation import READY_PYTHON_VARIABLE, Installation
from harvest_planner.ui.engine.interpreters import Interpreter


class Outcome:
    def __init__(self, job):
        self.job, self.results, self.errors = job, [], []
        job.finished.connect(self.results.append)
        job.failed.connect(self.errors.append)

    def __call__(self):
        return self.results or self.errors


@pytest.fixture
def ask(wait_until):
    def ask(client, command="selftest"):
        outcome = Outcome(client.request(command, {}))
        wait_until(outcome)
        return outcome

    return ask


def freeze_during_a_job(client, ask, wait_until):
    ask(client)
    os.kill(client.process_id, signal.SIGSTOP)
    outcome = Outcome(client.request("selftest", {}))
    wait_until(lambda: client._running)
    return outcome


def test_requests_are_answered_by_one_worker(engine_client, ask):
    assert "ortools" in ask(engine_client).results[0]["versions"]
    worker = engine_client.process_id
    assert ask(engine_client).results
    assert engine_client.process_id == worker


def test_a_refused_request_leaves_the_worker_running(engine_client, ask):
    ask(engine_client)
    worker = engine_client.process_id
    assert ask(engine_client, "no such command").errors[0].message
    assert engine_client.process_id == worker


def test_a_dead_worker_fails_its_job_and_the_next_one_works(engine_client, ask, wait_until):
    doomed = freeze_during_a_job(engine_client, ask, wait_until)
    queued = Outcome(engine_client.request("selftest", {}))
    os.kill(engine_client.process_id, signal.SIGKILL)
    wait_until(queued)
    (error,) = doomed.errors
    assert "stopped unexpectedly" in error.message
    assert "crash" in error.details
    assert queued.results


def test_a_worker_that_ignores_stop_is_ended(engine_client, ask, wait_until, monkeypatch):
    monkeypatch.setattr(client_module, "_STOP_PATIENCE_MS", 50)
    client = EngineClient()
    outcome = freeze_during_a_job(client, ask, wait_until)
    outcome.job.stop()
    wait_until(outcome)
    assert isinstance(outcome.errors[0], OutOfTimeError)
    assert client.process_id is None


def test_stopping_a_queued_job_spares_the_one_before_it(engine_client, wait_until):
    first, second = (Outcome(engine_client.request("selftest", {})) for _ in range(2))
    second.job.stop()
    wait_until(first)
    assert first.results
    assert isinstance(second.errors[0], OutOfTimeError)


def test_shutdown_ends_the_worker_and_its_job(engine_client, ask, wait_until):
    outcome = freeze_during_a_job(engine_client, ask, wait_until)
    worker = engine_client.process_id
    engine_client.shutdown()
    assert len(outcome.errors) == 1
    with pytest.raises(ProcessLookupError):
        os.kill(worker, 0)


def test_without_an_engine_a_request_fails_after_it_returns(tmp_path, ask, monkeypatch):
    monkeypatch.delenv(READY_PYTHON_VARIABLE, raising=False)
    client = EngineClient(folder=tmp_path)
    client.start()
    assert not client.is_installed
    assert "not set up" in ask(client).errors[0].message


def test_a_missing_python_is_reported(tmp_path, ask):
    client = EngineClient(installation=Installation(Interpreter(str(tmp_path / "gone"))))
    (error,) = ask(client).errors
    assert "could not start" in error.message
    assert "gone" in error.details


def test_an_engine_that_lost_its_packages_needs_setting_up(tmp_path, engine_python, ask):
    client = EngineClient(installation=Installation(Interpreter(engine_python), tmp_path))
    (error,) = ask(client).errors
    assert "ModuleNotFoundError" in error.details
    assert not client.is_installed


def test_a_native_crash_is_told_as_one_with_where_it_happened(engine_client, ask, wait_until):
    doomed = freeze_during_a_job(engine_client, ask, wait_until)
    for number in (signal.SIGSEGV, signal.SIGCONT):
        os.kill(engine_client.process_id, number)
    (error,) = wait_until(doomed)
    assert ("crashed inside" in error.message, "memory" in error.message) == (True, False)
    assert "loop.py" in error.details


def test_the_worker_does_not_wait_on_its_standard_input(engine_client, ask):
    ask(engine_client)
    assert Path(f"/proc/{engine_client.process_id}/fd/0").readlink() == Path(os.devnull)
