"""Files that other solvers and modelling tools write and read."""

import re
import subprocess

import pytest
from hypothesis import given, settings

import exactopt
from tests.examples import linear_programs

pytestmark = [pytest.mark.outside, pytest.mark.filterwarnings("ignore::DeprecationWarning")]
PROGRAMS = linear_programs(rows=(1, 4))


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def optimum(path):
    best = exactopt.solve(exactopt.read(path)).objective
    return best and pytest.approx(float(best), abs=1e-6)


@settings(max_examples=40)
@given(problem=PROGRAMS)
def test_glpsol_and_lp_solve(tmp_path, problem):
    (ours := tmp_path / "ours.lp").write_text(exactopt.convert(problem, "cplex"))
    if (best := exactopt.solve(problem).objective) is None:
        return
    lp, mps, report, theirs = (tmp_path / name for name in ("glpk.lp", "glpk.mps", "report", "lp_solve.lp"))
    run("glpsol", "--lp", ours, "--wlp", lp, "--wfreemps", mps, "-o", report)
    assert (
        float(re.search(r"Objective:.* = (\S+)", report.read_text())[1]) == pytest.approx(best) == optimum(lp)
    )
    run("lp_solve", "-fmps", mps, f"-{problem.sense}", "-wlp", theirs)
    found = re.search(r"objective function: (\S+)", run("lp_solve", theirs))
    if problem.objective.terms:  # With no objective, lp_solve writes no direction and reports no value.
        assert float(found[1]) == optimum(theirs)


def test_pulp(tmp_path):
    import pulp

    model = pulp.LpProblem("mix", pulp.LpMaximize)
    variable = getattr(model, "add_variable", pulp.LpVariable)
    x, y, b = variable("x(1,a)", -2, 3), variable("y"), variable("b", cat="Binary")
    model += 3 * x + 2 * y + b
    model += x + y + b <= 4.5, "room"
    model += x - y >= -1
    for write, name in ((model.writeLP, "m.lp"), (model.writeMPS, "m.mps")):
        write(str(tmp_path / name))
        assert optimum(tmp_path / name) == 12


def test_pyomo(tmp_path):
    import pyomo.environ as pyo

    model = pyo.ConcreteModel()
    model.x = pyo.Var([1, 2], bounds=(None, 3))
    model.n = pyo.Var(within=pyo.NonNegativeIntegers)
    model.profit = pyo.Objective(expr=3 * model.x[1] + 2 * model.x[2] + model.n + 7, sense=pyo.maximize)
    model.room = pyo.Constraint(expr=(1, model.x[1] + model.x[2] + model.n, 4.5))
    for name in ("m.lp", "m.mps"):
        model.write(str(tmp_path / name), io_options={"symbolic_solver_labels": True})
        assert optimum(tmp_path / name) == 19
