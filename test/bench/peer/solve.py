"""Solves a project file with OR-Tools CP-SAT, for `npm run bench -- peer`, and prints the result as JSON.

It starts with the trains near the requests. Whenever it has proven the optimum among those, it frees more and goes on.
"""

import argparse
import json
import sys
import time

from ortools.sat.python import cp_model

from model import UNPLACED, Model
from project import Project, Unmodelled
from reach import Reach
from revision import revision_of

MOST_ROUNDS = 6


class History(cp_model.CpSolverSolutionCallback):
    """Each better plan, with the seconds since the start and those of them that went into building models."""

    def __init__(self):
        super().__init__()
        self.started = time.perf_counter()
        self.building = 0
        self.plans = []

    def seconds(self):
        return time.perf_counter() - self.started

    def on_solution_callback(self):
        unplaced, cost = divmod(round(self.ObjectiveValue()), UNPLACED)
        self.plans.append({"seconds": self.seconds(), "building": self.building, "unplaced": unplaced, "cost": cost})


def solver_for(project, options, seconds):
    """The best settings of those that were tried. CP-SAT's own take several times as long on these models."""
    solver = cp_model.CpSolver()
    settings = solver.parameters
    settings.max_time_in_seconds = seconds
    settings.random_seed = options.seed
    # One worker searches the whole model and the other its neighbourhoods. A lone worker does both in turn.
    settings.num_search_workers = options.workers
    settings.interleave_search = options.workers == 1
    settings.subsolvers.append("core" if project.is_fixed and len(project.extras) > 1 else "no_lp")
    settings.cp_model_presolve = False
    settings.cp_model_probing_level = 0
    settings.symmetry_level = 0
    settings.max_presolve_iterations = 1
    return solver


def solve(file, options):
    history = History()
    project = Project(file)
    result, plan, least = {}, None, float("inf")
    enough = options.enough + UNPLACED * options.unplaced
    reach = Reach(project)
    history.building = history.seconds()
    for _ in range(MOST_ROUNDS):
        before = history.seconds()
        model = Model(project, reach, plan)
        history.building += history.seconds() - before
        left = options.time_limit - history.seconds()
        if left <= 0:
            break
        solver = solver_for(project, options, left / 2 if reach.withholds_early else left)
        status = solver.Solve(model.cp, history)
        if status == cp_model.MODEL_INVALID:
            raise RuntimeError(model.cp.Validate())
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) and solver.ObjectiveValue() < least:
            plan, least = model.read(solver), round(solver.ObjectiveValue())
            result = {"revision": revision_of(project, plan, least % UNPLACED)}
        if status == cp_model.OPTIMAL and not reach.withholds_early:
            result["proof"] = {"seconds": history.seconds(), "free": len(reach.free)}
        is_exhausted = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
        if not reach.withholds_early and (not is_exhausted or least <= enough):
            break
        reach.widen(plan)
    return {**result, "history": history.plans, "seconds": history.seconds(), "building": history.building}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", type=argparse.FileType("rb"), help="a project file, or - for standard input")
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--enough", type=float, default=0, help="end on proving a plan this cheap")
    parser.add_argument("--unplaced", type=int, default=0, help="how many trains such a plan may leave out")
    options = parser.parse_args()
    try:
        json.dump(solve(json.load(options.project), options), sys.stdout)
    except Unmodelled as what:
        sys.exit(f"The CP-SAT model has no rule for {what}.")


if __name__ == "__main__":
    main()
