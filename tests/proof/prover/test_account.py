"""What a card says of its proof and of its range is what happened."""

import pytest
from sympy import Eq, Ne, binomial, oo

from smotzkin.notation import (
    Coefficient,
    Congruent,
    Czu,
    D,
    Equal,
    Iverson,
    Sum,
    W,
    X,
    a,
    c,
    f,
    h,
    i,
    j,
    k,
    m,
    n,
    phi,
    r1,
    t,
    tau,
    u,
    x,
    z,
)
from smotzkin.proof import (
    Checked,
    Coefficientwise,
    Expansion,
    Extraction,
    Induction,
    Kernel,
    Reversal,
    Steps,
    Uniqueness,
    claim,
    recall,
    step,
)
from smotzkin.proof.ledger.linking import as_json, link

from ..samples import cube


@pytest.fixture
def card(records):
    def record(formula, **options):
        claim("tested", "", formula, **options)
        return records[-1]

    return record


@pytest.mark.parametrize(
    "method",
    [Reversal(), Steps(), Expansion(), Extraction(), Uniqueness(f), Kernel({}), Induction(k)],
    ids=lambda method: method.name,
)
def test_a_method_that_did_nothing_is_not_named(card, method):
    uses = ["f-limit", recall("det-recurrence")]
    record = card(lambda: Equal((n + 1) ** 2, n**2 + 2 * n + 1), by=method, uses=uses)
    assert (record["method"], record["theorems"], record["premises"]) == ("normal form", [], [])
    assert record["proof"].startswith("The difference of the sides has the normal form $0$.")
    assert record["uses"] == ["f-limit", "det-recurrence"]


@pytest.mark.parametrize("method", [Induction(n), Coefficientwise(z)], ids=lambda m: m.name)
def test_a_method_is_not_named_where_algebra_would_do(card, method):
    record = card(lambda: Equal(n / (1 - z), n + n * z / (1 - z), where=n >= 0), by=method)
    assert (record["method"], record["theorems"]) == ("normal form", [])


@pytest.mark.parametrize("method", [Reversal(), Steps(), Expansion()], ids=lambda m: m.name)
def test_what_is_substituted_but_cancels_anyway_is_not_named(card, method):
    def formula():
        return Equal(f(0) * (c(n, 0) + D(n)), D(n) * f(0) + c(n, 0) * f(0), where=n >= 0)

    record = card(formula, by=method, uses=[recall("f-limit"), recall("det-recurrence")])
    assert (record["method"], record["theorems"], record["premises"]) == ("normal form", [], [])


@pytest.mark.parametrize(
    ("formula", "relations"),
    [
        (lambda: Equal(D(2) * D(1), 1 - 2 * z**3), ""),
        (lambda: Equal((z**3 + t + W) ** 2, (z**3 + t) ** 2 + W * (W + 2 * z**3 + 2 * t)), ""),
        (lambda: Equal(Sum(z ** (3 * j), (j, 0, n)), Sum(z ** (3 * j - 3), (j, 1, n + 1))), ""),
        (cube, ", modulo $z^3 = t(1-t)^2$"),
        (lambda: Equal(x + t, t + z**3), ", modulo $x = z^3 = t(1-t)^2$"),
        (lambda: Equal(z * W**2, z * t * (4 - 3 * t)), ", modulo $W^2 = 4t-3t^2$"),
    ],
)
def test_a_relation_is_named_only_where_it_is_needed(card, formula, relations):
    assert f"normal form $0${relations}." in card(formula)["proof"]


@pytest.mark.parametrize(
    ("formula", "theorems"),
    [
        (lambda: Equal(Coefficient(z, n, z + 1), Iverson(Eq(n, 0) | Eq(n, 1))), []),
        (lambda: Equal(Coefficient(u, k, (1 + u) ** n), binomial(n, k)), ["binomial-series"]),
        (lambda: Equal(Coefficient(x, 5, t), 143), ["binomial-series", "residue-substitution"]),
        (lambda: Equal(Coefficient(z, 3 * n + 1, t), 0), []),
    ],
)
def test_a_theorem_is_named_only_where_a_rule_used_it(card, formula, theorems):
    assert card(formula)["theorems"] == theorems


def test_the_premises_are_found_through_steps_and_definitions(card):
    needed = step("Level 0.", lambda: Equal(f(0), 1 / (1 - t)), uses=[recall("f-limit")])
    idle = step("Size 2.", lambda: Equal(D(2), 1 - 2 * z**3), uses=[recall("det-initial-values")])
    uses = [idle, needed, recall("constants-abc"), recall("g-closed")]
    record = card(lambda: Equal(r1 * f(0) ** 2, 1), uses=uses)
    assert (record["premises"], record["theorems"]) == (["f-limit", "roots"], [])


def test_a_result_that_only_gives_a_divisor_its_value_is_a_premise(card):
    record = card(lambda: Equal(0 / f(1) + 1, 1), uses=[recall("f-limit"), recall("g-closed")])
    assert record["premises"] == ["f-limit"]


def test_the_equation_of_the_kernel_method_is_a_premise(card):
    method = Kernel({Czu: [z**2 / (1 - t) ** 2]})
    uses = [recall("kernel-cubic"), recall("phi0-value")]
    record = card(lambda: Equal(phi(0), 1 / (1 - t)), by=method, uses=uses)
    assert (record["method"], record["premises"]) == ("kernel method", ["kernel-cubic"])


def gauss(where):
    return lambda: Equal(Sum(k, (k, 0, n)), n * (n + 1) / 2, where=where)


@pytest.mark.parametrize(
    ("formula", "method", "base"),
    [
        (gauss(n >= 0), Induction(n), "case is $n = 0$"),
        (gauss([n > 2, n >= 0, n < m]), Induction(n, f(n) - f(n - 2)), "cases are $n = 3, 4$"),
        (gauss([n > 0, Congruent(n, 0, 2)]), Induction(n, f(n) - f(n - 2)), "case is $n = 2$"),
        (gauss([n >= 0, Ne(n, 5)]), Induction(n), "cases are $n = 0$ and $n - 1 = 5$"),
        (
            lambda: Equal(Sum(1, (j, m, n)), n - m + 1, where=[n >= m, m >= 0]),
            Induction(n),
            "case is $n = m$",
        ),
    ],
)
def test_an_induction_names_its_base_cases(card, formula, method, base):
    assert f"the base {base}." in card(formula, by=method)["proof"]


def test_two_free_letters_are_named_in_pairs(card):
    record = card(lambda: Equal((7 * u - 5) * (9 * X + 2), 0), by=Checked(1))
    assert record["scope"] == "(u, X) = (5/7, 7/5) and (−11/4, −2/9)"


def test_the_points_are_those_of_every_equation(card):
    def chain():
        return Equal(n + n, 2 * n, 2 * n + 0 * (k + h + i), where=n >= 0)

    assert "0 ≤ n ≤ 6," in card(chain)["evaluated"]


def test_the_bound_is_inherited_across_pages(records, store):
    both = Equal(a(n, 0), c(n, 0), where=n >= 0)
    claim("weak", "", lambda: both, by=Checked(30))
    store()
    twice = Equal(2 * a(n, 0), 2 * c(n, 0), where=n >= 0)
    claim("twice", "", lambda: twice, uses=[recall("weak")])
    claim("idle", "", cube, uses=["twice"])
    weak = "weak (checked: 31 points with 0 ≤ n ≤ 30)"
    _, needs, lists = as_json(link(records))["claims"]
    assert needs["scope"].endswith(weak) and lists["scope"].endswith(weak)
    assert (needs["premises"], lists["premises"], lists["uses"]) == (["weak"], [], ["twice"])
    assert needs["status"] == lists["status"] == "checked"


def test_a_method_is_named_where_it_was_needed(card):
    def series():
        return Equal(Sum(z**j, (j, 0, oo)), 1 / (1 - z))

    assert card(series, by=Coefficientwise(z))["method"] == "comparing coefficients"
    assert card(lambda: Equal(a(n, 0), c(n, 0)), by=Reversal())["method"] == "reversal"
    assert "generating function" in card(lambda: Equal(tau(2), 2))["proof"]
