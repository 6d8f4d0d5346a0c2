"""What each subcommand of the command line does. Each returns its exit code."""

from __future__ import annotations

import json
import os
import subprocess  # nosec B404
import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ...domain.errors import InputError, NoPlanError, OutOfTimeError, PlannerError
from ...domain.fields.overwriting import guard_inputs
from ...domain.finding_groups import finding_lines, grouped
from ...domain.findings import Finding
from ...domain.plans.comparison import paper_scenarios
from ...domain.plans.plan import Plan
from ...domain.scenarios.options import Income
from ...domain.scenarios.presets import SUSTAINED
from ...domain.scenarios.scenario_file import save_scenario
from ...domain.summaries.tradeoff import POINTS
from ...domain.summaries.verdict import marked
from ...domain.system.crashes import crash_message
from ...domain.system.drafts import Batch, together
from ...domain.system.file_access import check_name, is_file, scratch_folder
from ...domain.system.file_names import check_ending, distinct_stems, point_files
from ...domain.text import listing, tr
from ...report.summary import (
    allowable_summary,
    calibration_summary,
    curve_summary,
    sales_summary,
    side_by_side,
    summary,
)
from ...solver.control import Control
from ..planning import pipeline
from ..planning.stocktaking import check_json
from ..process.interruption import ending_with_us
from ..process.watchdog import INTERRUPTED
from ..tools import measurements
from ..tools import tradeoff as curves
from ..tools.export import export
from .arguments import (
    scenario_files,
    scenario_from,
    scenarios_from,
    source_from,
    units_from,
    varied_from,
)

EXIT_CODES = {InputError: 2, NoPlanError: 2, OutOfTimeError: 4}
_CLOSEST = 3


def solve(flags: Namespace, control: Control) -> int:
    exports, source = _exports(flags), source_from(flags)
    guard_inputs(exports, [flags.previous])
    with _writing(flags, control, [flags.out], exports) as batch:
        scenario = scenario_from(flags)
        if flags.previous and not is_file(flags.previous):
            _warn([tr("There is no plan {path} to start from.", path=flags.previous)])
        with scratch_folder() as folder:
            out = flags.out or (Path(folder, "plan.gpkg") if exports else None)
            plan = pipeline.solve(source, scenario, out, control, flags.previous)
            _export(batch, [out] if out else [], exports)
    if not flags.json:
        show_findings(plan.findings, flags)
        print(summary(plan), flush=True)
        if flags.sales:
            print("", sales_summary(plan), sep="\n", flush=True)
    wanted = plan.broken and (flags.offers or not flags.json) and not control.stop.is_set()
    offers = pipeline.offers(source, scenario, control) if wanted else []
    if flags.json:
        extra = {"offers": [offer.to_json() for offer in offers]} if flags.offers else {}
        print(json.dumps({**plan.to_json(), **extra}))
    elif offers:
        print("", tr("Each of these changes gives a plan that keeps every rule:"), sep="\n")
        print("\n".join(f"- {offer.message}" for offer in offers))
    return _unless_dropped(batch, _exit_code(plan))


def compare(flags: Namespace, control: Control) -> int:
    exports, scenarios = _exports(flags), scenarios_from(flags)
    if len(scenarios) == 1:
        if scenarios[0].max_change is not None or scenarios[0].income is not Income.NONE:
            _warn([tr("The seven scenarios each set their own income rule and yearly change.")])
        if scenarios[0].name == SUSTAINED:
            _warn([tr("The seven scenarios leave out the sustained yield's own years and rules.")])
        scenarios = paper_scenarios(scenarios[0])
    stems = distinct_stems("plan", [scenario.name for scenario in scenarios])
    with scratch_folder() as folder:
        outs = [Path(flags.out or folder, f"{stem}.gpkg") for stem in stems]
        with _writing(flags, control, outs if flags.out else [], exports) as batch:
            wanted = outs if flags.out or exports else None
            outcomes = pipeline.compare(source_from(flags), scenarios, wanted, control)
            _export(batch, [out for out, each in zip(outs, outcomes) if each.plan], exports)
    plans = {marked(each.scenario.name, each.plan): each.plan for each in outcomes if each.plan}
    errors = {each.scenario.name: each.error for each in outcomes if each.error}
    for name, error in errors.items():
        _warn([tr("“{name}” got no plan. {why}", name=name, why=error)])
    if flags.json:
        print(json.dumps({"outcomes": [each.to_json() for each in outcomes]}))
    elif plans:
        show_findings([*dict.fromkeys(f for plan in plans.values() for f in plan.findings)], flags)
        print(side_by_side(plans))
    codes = [*(EXIT_CODES[type(e)] for e in errors.values()), *map(_exit_code, plans.values())]
    return _unless_dropped(batch, max(codes))


def tradeoff(flags: Namespace, control: Control) -> int:
    """Solve a trade-off curve. It succeeds if any point has a plan that keeps every rule."""
    exports, (setting, span) = _exports(flags), varied_from(flags.vary)
    source, scenario = source_from(flags), scenario_from(flags)
    outs = point_files(flags.out, min(flags.points, POINTS[-1])) if flags.out else []
    with scratch_folder() as scratch, _writing(flags, control, outs, exports) as batch:
        folder = flags.out or (Path(scratch) if exports else None)
        curve = curves.tradeoff(source, scenario, setting, span, flags.points, folder, control)
        _export(batch, [Path(each.path) for each in curve.points if each.path], exports, setting)
    if batch.was_dropped or not flags.out:
        curve = replace(curve, points=tuple(each._replace(path=None) for each in curve.points))
    plans = [each.plan for each in curve.points if each.plan]
    if flags.json:
        print(json.dumps(curve.to_json()))
    else:
        show_findings([*dict.fromkeys(f for plan in plans for f in plan.findings)], flags)
        print(curve_summary(curve))
    failures = (EXIT_CODES[type(each.error)] for each in curve.points if each.error)
    code = min(map(_exit_code, plans), default=max(failures, default=EXIT_CODES[OutOfTimeError]))
    return _unless_dropped(batch, code)


def check(flags: Namespace, _control: Control) -> int:
    findings, forest = pipeline.take_stock(source_from(flags), scenario_from(flags))
    has_errors = any(finding.is_error for finding in findings)
    if flags.json:
        print(json.dumps(check_json(findings, forest)))
    else:
        lines = [*finding_lines(findings, flags.all_findings)]
        summed_up = forest.sentences() if forest and not has_errors else []
        print(*summed_up, *lines or [tr("Nothing was found wrong with the units.")], sep="\n")
        offer_all_findings(findings, flags)
    return EXIT_CODES[InputError] if has_errors else 0


def allowable(flags: Namespace, control: Control) -> int:
    cut, findings = pipeline.allowable_cut(source_from(flags), scenario_from(flags), control)
    if flags.json:
        print(json.dumps({**cut.to_json(), "findings": [each.to_json() for each in findings]}))
    else:
        show_findings(findings, flags)
        print(allowable_summary(cut))
    return 0


def project(flags: Namespace, _control: Control) -> int:
    findings = pipeline.project_growth(source_from(flags), scenario_from(flags), flags.out)
    show_findings(findings, flags)
    return 0


def yields(flags: Namespace, _control: Control) -> int:
    names = pipeline.yield_template(source_from(flags), scenario_from(flags), flags.out)
    print(tr("Fill in the volumes of {curves} in {path}.", curves=listing(names), path=flags.out))
    return 0


def calibrate(flags: Namespace, _control: Control) -> int:
    source, scenario = source_from(flags), scenario_from(flags)
    if flags.out:
        check_ending(flags.out, ".json")
        pipeline.guard_source(source, [flags.out])
    fitted = measurements.calibrate(source, scenario)
    if flags.out:
        save_scenario(fitted.applied_to(scenario), flags.out)
    show_findings(fitted.findings, flags)
    print(json.dumps(fitted.to_json()) if flags.json else calibration_summary(fitted))
    return 0


def plots(flags: Namespace, _control: Control) -> int:
    units = units_from(flags)
    found = measurements.estimate(flags.trees, flags.plots, units, flags.out, flags.survey_year)
    show_findings(found.findings, flags)
    print(json.dumps(found.to_json()) if flags.json else found)
    return 0


def selftest(flags: Namespace, _control: Control) -> int:
    """Test the engine in a worker, as the plugin does, so that a crash can be reported."""
    request = json.dumps({"id": 1, "command": "selftest", "language": flags.language})
    command = [sys.executable, str(Path(__file__).parents[1] / "launch.py")]
    with scratch_folder() as folder, (folder / "log").open("w+", errors="replace") as log:
        pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": log}
        env = {**os.environ, "TMPDIR": str(folder)}
        start = partial(subprocess.Popen, command, text=True, env=env, **pipes)
        with ending_with_us(start) as worker:
            print(request, file=worker.stdin, flush=True)
            replies = (json.loads(line) for line in worker.stdout or () if line.startswith("{"))
            last = next((each for each in replies if each["event"] in ("result", "error")), None)
        log.seek(0)
        words, code = log.read(), worker.returncode
    if last is None:
        signal_or_code = -code if code < 0 and sys.platform != "win32" else code
        message = crash_message(signal_or_code, code < 0, words)
        raise PlannerError(
            message or tr("The planning engine stopped unexpectedly."), details=words.strip()
        )
    if last["event"] == "error":
        raise PlannerError.from_json(last["data"])
    print(tr("Everything works on this computer."), json.dumps(last["data"]["versions"]), sep="\n")
    return 0


def offer_all_findings(findings: Sequence[Finding], flags: Namespace) -> None:
    if not flags.all_findings and any(group.is_large for group in grouped(findings)):
        _warn([tr("To list every unit of each group, add --all-findings.")])


def show_findings(findings: Sequence[Finding], flags: Namespace) -> None:
    _warn(finding_lines(findings, flags.all_findings))
    offer_all_findings(findings, flags)


def _exit_code(plan: Plan) -> int:
    return _CLOSEST if plan.broken else 0


def _exports(flags: Namespace) -> list[Path]:
    """Checked before the search, so that a mistake does not waste it."""
    wanted = [(path, end) for path, end in ((flags.workbook, ".xlsx"), (flags.csv, ".csv")) if path]
    for path, ending in wanted:
        check_ending(path, ending)
        check_name(path)
    return [path for path, _ in wanted]


def _writing(
    flags: Namespace, control: Control, plans: Sequence[Path | None], exports: Sequence[Path]
) -> AbstractContextManager[Batch]:
    """Guard all the files of a search, and have them take their places together."""
    guard_inputs([*plans, *exports], scenario_files(flags), source_from(flags))
    return together([*plans, *exports], control.stop.is_set)


def _export(
    batch: Batch, plans: Sequence[Path], exports: Sequence[Path], varied: str | None = None
) -> None:
    """From the run's own drafts, since another run may write the same plan's file."""
    for path in exports if plans else ():
        export([batch.drafts.get(plan, plan) for plan in plans], path, varied=varied)


def _unless_dropped(batch: Batch, code: int) -> int:
    if batch.was_dropped:
        _warn([tr("Stopped. No file was written, so that the earlier ones stay.")])
    return INTERRUPTED if batch.was_dropped else code


def _warn(notes: Iterable[str]) -> None:
    for note in notes:
        print(note, file=sys.stderr)
