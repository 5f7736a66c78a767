import json

import pytest

import exactopt
from tests.examples import SAMPLES, SMALL, sample


def numbers_in(record, path=()):
    for key, value in record.items() if isinstance(record, dict) else enumerate(record):
        if key in ("steps", "from", "to", "cut", "sources", "sinks", "saddle_points", "warnings"):
            continue
        if isinstance(value, dict | list):
            yield from numbers_in(value, (*path, key))
        elif isinstance(value, str) and value[-1].isdigit() and key != "fingerprint":
            yield (*path, key)


def altered(text, path, value):
    record = part = json.loads(text)
    for key in path[:-1]:
        part = part[key]
    part[path[-1]] = value
    return json.dumps(record)


@pytest.mark.parametrize("name", SAMPLES)
def test_changing_any_number_is_caught(name):
    problem = sample(name)
    text = exactopt.solve(problem).to_json()
    paths = list(numbers_in(json.loads(text)))
    assert len(paths) > 3
    for path in paths:
        with pytest.raises(exactopt.CertificateError):
            exactopt.verify(problem, altered(text, path, "-77/3"))


@pytest.mark.parametrize(
    ("path", "value"),
    [(["status"], "unbounded"), (["status"], "limit"), (["unique"], False), (["certificate"], None),
     (["values"], []), (["objective"], 5.0), (["values", "x3"], "0"), (["kind"], "game")],
)  # fmt: skip
def test_other_changes_are_caught(path, value):
    problem = exactopt.parse(SMALL)
    with pytest.raises(exactopt.CertificateError):
        exactopt.verify(problem, altered(exactopt.solve(problem).to_json(), path, value))


def test_a_consistent_forgery_fails_on_the_mathematics():
    problem = exactopt.parse(SMALL)
    record = json.loads(exactopt.solve(problem).to_json())
    record["values"] = record["certificate"]["point"] = {"x1": "3", "x2": "0"}
    record["objective"] = "3"
    with pytest.raises(exactopt.CertificateError, match="prove the bound 5, not 3"):
        exactopt.verify(problem, json.dumps(record))


def test_one_of_many_optima_cannot_be_passed_off_as_unique():
    record = json.loads(exactopt.solve(sample("many-optima")).to_json())
    record["unique"], record["certificate"]["pinning_duals"] = True, record["duals"]
    with pytest.raises(exactopt.CertificateError, match="not shown to be unique"):
        exactopt.verify(sample("many-optima"), json.dumps(record))


def test_another_problem_is_noticed_even_where_the_proof_would_hold():
    text = exactopt.solve(exactopt.parse("max x; x <= 1; x <= 5")).to_json()
    with pytest.raises(exactopt.CertificateError, match="another problem"):
        exactopt.verify(exactopt.parse("max x; x <= 1; x <= 6"), text)
