"""Solve the textbook integer program of a centre with HiGHS or CP-SAT.

The problem comes as JSON on standard input. A first line of output says that
the model is built. The last has the bounds reached and the seconds of solving.

The two packages each carry a copy of HiGHS and cannot share a process, so each
is imported only where it is used.
"""

import argparse
import json
import math
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from importlib import import_module, metadata
from typing import Any


@dataclass
class Constraint:
    """The sum of coefficient * variable is at least `least`, or equals it."""

    least: int
    terms: dict[int, int] = field(default_factory=dict)
    equal: bool = False


@dataclass
class Program:
    """Minimise variable 0, the level. Each variable is an integer from 0 to `most`."""

    most: list[int]
    constraints: list[Constraint] = field(default_factory=list)

    def variables(self, count: int, most: int) -> range:
        self.most += [most] * count
        return range(len(self.most) - count, len(self.most))


@dataclass
class Outcome:
    """A solver's bounds on the level, infinite where it has none."""

    lower: float
    upper: float
    seconds: float


def textbook(problem: dict[str, Any]) -> Program:
    """Count the columns of each class that take each option.

    The level is the radius or, for the farthest centre, the number of columns
    less its least distance.
    """
    program = Program(most=[problem["columns"]])
    rows = [Constraint(least=0, terms={0: 1}) for _ in range(problem["rows"])]
    for group in problem["classes"]:
        counts = program.variables(group["options"], group["size"])
        program.constraints.append(Constraint(group["size"], dict.fromkeys(counts, 1), equal=True))
        for row, cell in zip(rows, group["cells"], strict=True):
            if problem["farthest"]:  # level >= matches
                if cell >= 0:
                    row.terms[counts[cell]] = -1
                elif len(counts) == 1:  # this hole cannot be filled to differ
                    row.least += group["size"]
            elif cell >= 0:  # level + matches >= known cells
                row.terms[counts[cell]] = 1
                row.least += group["size"]
    if problem["outliers"] > 0:
        left_out = program.variables(len(rows), 1)
        program.constraints.append(Constraint(-problem["outliers"], dict.fromkeys(left_out, -1)))
        for row, variable in zip(rows, left_out, strict=True):
            row.terms[variable] = row.least
    program.constraints += rows
    return program


def timed(solve: Callable[[], Any]) -> tuple[Any, float]:
    print("solving", flush=True)
    began = time.perf_counter()
    status = solve()
    return status, time.perf_counter() - began


def highs(program: Program, threads: int, limit: float) -> Outcome:
    import highspy

    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(program.most), len(program.constraints)
    model.col_cost_ = [1.0] + [0.0] * (model.num_col_ - 1)
    model.col_lower_, model.col_upper_ = [0.0] * model.num_col_, program.most
    model.integrality_ = [highspy.HighsVarType.kInteger] * model.num_col_
    model.row_lower_ = [c.least for c in program.constraints]
    model.row_upper_ = [c.least if c.equal else math.inf for c in program.constraints]
    starts = [0]
    for constraint in program.constraints:
        starts.append(starts[-1] + len(constraint.terms))
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = starts
    model.a_matrix_.index_ = [variable for c in program.constraints for variable in c.terms]
    model.a_matrix_.value_ = [value for c in program.constraints for value in c.terms.values()]

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", threads)
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.setOptionValue("time_limit", limit)
    solver.passModel(model)
    _, seconds = timed(solver.run)
    status, info = solver.getModelStatus(), solver.getInfo()
    if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit):
        sys.exit(f"HiGHS ended with {status}")
    found = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
    return Outcome(info.mip_dual_bound, info.objective_function_value if found else math.inf, seconds)


def cpsat(program: Program, threads: int, limit: float) -> Outcome:
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    variables = [model.new_int_var(0, most, "") for most in program.most]
    for c in program.constraints:
        total = cp_model.LinearExpr.weighted_sum([variables[k] for k in c.terms], list(c.terms.values()))
        model.add(total == c.least if c.equal else total >= c.least)
    model.minimize(variables[0])

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.relative_gap_limit = 0.0
    solver.parameters.max_time_in_seconds = limit
    status, seconds = timed(lambda: solver.solve(model))
    if status == cp_model.UNKNOWN:
        return Outcome(-math.inf, math.inf, seconds)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        sys.exit(f"CP-SAT ended with {solver.status_name(status)}")
    return Outcome(solver.best_objective_bound, solver.objective_value, seconds)


PEERS = {"highs": ("HiGHS", "highspy", highs), "cpsat": ("CP-SAT", "ortools", cpsat)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=PEERS)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--version", action="store_true")
    args = parser.parse_args()
    title, package, solve = PEERS[args.peer]
    if args.version:
        import_module(package)
        print(title, metadata.version(package))
        return
    problem = json.load(sys.stdin)
    outcome, columns = solve(textbook(problem), args.threads, args.seconds), problem["columns"]
    tolerance = 1e-6
    lower, upper = math.ceil(max(0, outcome.lower - tolerance)), round(min(columns, outcome.upper))
    if problem["farthest"]:
        lower, upper = columns - upper, columns - lower
    print(json.dumps({"lower": lower, "upper": upper, "seconds": outcome.seconds}))


if __name__ == "__main__":
    main()
