import json

import pytest
import sympy as sp

from sphsym import kernels


def test_one_result_is_printed_bare_with_all_its_digits(cli):
    assert cli("reference", "gaussian:scale=1", "--at", "0.3", "--digits", 100) == (
        0,
        f"{sp.exp(sp.Rational(-7, 5)).n(100)}\n",
        "",
    )


def test_several_results_are_named_in_json(cli):
    _, output, _ = cli(
        "reference",
        "polyharmonic:power=1",
        "--at",
        "-1",
        "--derivative",
        1,
        "--chord",
        "1/3",
        "--digits",
        4,
        "--json",
    )
    assert json.loads(output)["results"] == [
        {"quantity": "derivative", "t": "-1", "value": "0.5000"},
        {"quantity": "value", "r": "1/3", "value": "-0.3333"},
    ]


@pytest.mark.parametrize("name", ["thin_plate:m=2", "wendland:k=1,scale=1.5", "poisson:h=0.25"])
def test_the_printed_formulas_are_the_kernel(cli, name):
    from sphsym.kernels.text import parse

    record, k = json.loads(cli("formula", name, "--json")[1]), parse(name)
    meanings = [(sp.Symbol(symbol), sp.sympify(text)) for symbol, text in record["where"].items()]
    expected = {"value": k(0.5), "laplacian": k.laplacian(0.5), "integral": k.integral()}
    for quantity, number in expected.items():
        formula = sp.sympify(record["formulas"][quantity]).subs(meanings).subs("t", 0.5)
        assert float(formula) == pytest.approx(number, abs=1e-13)
    assert record["order"] == k.order == getattr(kernels, record["kernel"])(**record["params"]).order


def test_a_continuous_parameter_may_stay_a_symbol(cli):
    assert r"\psi &= e^{- \rho^{2}}" in cli("formula", "gaussian", "--latex")[1]


@pytest.mark.parametrize(
    "arguments",
    [
        ("reference", "gaussian:scale=1"),
        ("reference", "gaussian:scale=1", "--at", "2"),
        ("reference", "gaussian:scale=1", "--integral", "--laplacian"),
        ("formula", "wendland"),
        ("formula", "exp(-r)"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(cli, arguments):
    status, output, error = cli(*arguments)
    assert (status, output, error.count("\n")) == (2, "", 1)
