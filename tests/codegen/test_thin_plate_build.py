import pytest

from sphsym._errors import AccuracyError
from sphsym.codegen import thin_plate
from sphsym.codegen.thin_plate_fit import Fit, fit
from sphsym.symbolic.thin_plate import numeric, recurrence
from sphsym.symbolic.thin_plate.words import CONSTANTS


def test_the_default_kernel_has_one_logarithm_and_no_branch():
    value = thin_plate.build(m=2, d=3).scalar.split("def value_d3_m2(")[1].split("def ")[0]
    assert value.count("log(") == 1
    assert " if " not in value


def test_a_wrong_constant_fails_the_proof(monkeypatch):
    wrong = recurrence.kernel(1, 3) + recurrence.one(3) * (CONSTANTS.one / 10**70)
    forms = {0: recurrence.kernel(0, 3), 1: wrong}
    monkeypatch.setattr(recurrence, "kernel", lambda m, d: forms[m])
    with pytest.raises(AccuracyError, match="its mean is zero"):
        recurrence.proofs(1, 3)


def test_a_wrong_constant_fails_the_independent_check(monkeypatch):
    right, error = numeric.derivative, recurrence.one(3) * (CONSTANTS.one / 10**48)
    forms = {(order, m): right(order, m, 3) + error for order in range(3) for m in (1, 2)}
    monkeypatch.setattr(numeric, "derivative", lambda order, m, d: forms[order, m])
    with pytest.raises(AccuracyError, match="differs from its integral"):
        thin_plate.build(m=1, d=3)


def test_a_wrong_digit_in_a_fit_fails_the_measurement(monkeypatch):
    first, *others = fit(0, 2, 3).near
    wrong = first._replace(coefficients=(1 + 1e-14, *first.coefficients[1:]))
    monkeypatch.setattr(thin_plate, "fit", lambda *_: Fit((wrong, *others)))
    with pytest.raises(AccuracyError, match="units"):
        thin_plate.build(m=2, d=3)
