"""Every node and every name of the language is known to each part that walks through formulas.

After adding a node or a name, add a true statement about it to `EXAMPLES`. The tests that then
fail are the list of what is left to do.
"""

import pytest
import sympy
from sympy import And, Eq, Ne, Not, Or, binomial, factorial, floor

from smotzkin import notation as nt
from smotzkin import proof
from smotzkin.algebra.letters import PAPER_INDICES
from smotzkin.errors import Undecided
from smotzkin.notation import BAND, Equal, Iverson, W, X, h, i, k, n, t, u, w, x, z
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.printing.serialization import deserialize, serialize
from smotzkin.proof.printing.source import (
    NOTATION,
    declaration,
    in_notation,
    in_sympy,
    renamed,
    source,
)
from smotzkin.proof.printing.text import text
from smotzkin.proof.prover.rules.decide import reducer_with
from smotzkin.proof.syntax import names, nodes, trees
from smotzkin.recheck.translate import translate


def true_if(condition):
    return Equal(Iverson(condition), 1, where=Eq(n, 2))


def system():
    return Equal(nt.Product(nt.STAR_BAND, nt.Column(nt.f(k))), nt.Leading(1))


def in_powers_of_u(function, sequence):
    return Equal(function, nt.Sum(sequence(k) * u**k, (k, 0, sympy.oo))), proof.Coefficientwise(u)


# A true statement that needs the meaning of the entry; with a method, and claims to use, if needed.
EXAMPLES = {
    sympy.Add: lambda: Equal(t + t, 2 * t),
    sympy.Mul: lambda: Equal(2 * t, t + t),
    sympy.Pow: lambda: Equal(t**2, t * t),
    binomial: lambda: Equal(binomial(4, 2), 6),
    factorial: lambda: Equal(factorial(3), 6),
    floor: lambda: Equal(nt.Sum(1, (i, 0, floor(n / 2))), 2, where=Eq(n, 3)),
    sympy.Eq: lambda: true_if(Eq(2 * n, 4)),
    sympy.Ne: lambda: true_if(Ne(n, 3)),
    sympy.Lt: lambda: true_if(n < 3),
    sympy.Le: lambda: true_if(n <= 2),
    sympy.Gt: lambda: true_if(n > 1),
    sympy.Ge: lambda: true_if(n >= 2),
    And: lambda: true_if((n > 1) & (n < 3)),
    Or: lambda: true_if((n > 1) | (n < 0)),
    Not: lambda: true_if(~nt.Congruent(n, 0, 3)),
    nt.Congruent: lambda: true_if(nt.Congruent(n, 5, 3)),
    nt.Incongruent: lambda: true_if(nt.Incongruent(n, 0, 3)),
    nt.Iverson: lambda: true_if(n > 0),
    sympy.Sum: lambda: Equal(sympy.Sum(i, (i, 1, 3)), 6),
    nt.Sum: lambda: Equal(nt.Sum(i, (i, 1, 3)), 6),
    nt.Limit: lambda: Equal(nt.Limit(1 + t**h, h), 1),
    nt.Coefficient: lambda: (Equal(nt.Coefficient(x, 3, t), 7), proof.Extraction()),
    nt.Contour: lambda: (Equal(nt.Contour(t / x**4, x), 7), proof.Extraction()),
    nt.Det: lambda: Equal(nt.Det(BAND, 2), 1 - 2 * z**3),
    nt.Band: lambda: Equal(nt.Det(nt.Band([-z, 1, -z], 1), 2), 1 - z**2),
    nt.Transpose: lambda: Equal(nt.Transpose(BAND), BAND.transposed()),
    nt.DenominatorDegree: lambda: (Equal(nt.DenominatorDegree(nt.Azu), 1), None, "kernel-solution"),
    nt.Member: lambda: (Equal(nt.Member("hud", nt.a(3, 0))), proof.Steps()),
    nt.Bijection: lambda: ([*proof.recall("ternary-bijection").statements], proof.Relabelling()),
    nt.Product: lambda: (system(), None, "f-matrix"),
    nt.Column: lambda: (system(), None, "f-matrix"),
    nt.Leading: lambda: (system(), None, "f-matrix"),
    nt.Dots: lambda: Equal(1 / (1 - t), 1 + t + nt.Dots()),
    z: lambda: Equal(z**3, t * (1 - t) ** 2),
    t: lambda: Equal(z**3, t * (1 - t) ** 2),
    x: lambda: Equal(x, z**3),
    W: lambda: Equal(W**2, 4 * t - 3 * t**2),
    **{y: lambda y=y: Equal(y * (y + 1), y**2 + y) for y in (w, u, X)},
    nt.a: lambda: Equal(nt.a(6, 0), 3),
    nt.b: lambda: Equal(nt.b(6, 1), 4),
    nt.c: lambda: Equal(nt.c(7, 1), 12),
    nt.d: lambda: Equal(nt.d(9, 1), 43),
    nt.f: lambda: Equal(nt.Coefficient(z, 6, nt.f(0)), 3),
    nt.g: lambda: Equal(nt.Coefficient(z, 6, nt.g(1)), 4),
    nt.phi: lambda: Equal(nt.Coefficient(z, 7, nt.phi(1)), 12),
    nt.psi: lambda: Equal(nt.Coefficient(z, 9, nt.psi(1)), 43),
    nt.Azu: lambda: in_powers_of_u(nt.Azu, nt.f),
    nt.Bzu: lambda: in_powers_of_u(nt.Bzu, nt.g),
    nt.Czu: lambda: in_powers_of_u(nt.Czu, nt.phi),
    nt.Dzu: lambda: in_powers_of_u(nt.Dzu, nt.psi),
    nt.D: lambda: Equal(nt.D(2), 1 - 2 * z**3),
    nt.D_star: lambda: Equal(nt.D_star(2), 1 - z**3),
    nt.D_replaced: lambda: Equal(nt.D_replaced(n, n + 1), 0),
    nt.f_truncated: lambda: Equal(nt.f_truncated(h, h), 0),
    nt.f_below: lambda: (Equal(nt.f_below(1, 0), 1), proof.Steps()),
    nt.g_below: lambda: (Equal(nt.g_below(1, 0), z * nt.f_below(1, 0)), proof.Steps()),
    nt.f_counted: lambda: (Equal(nt.f_counted(1, 0), 1), proof.Steps()),
    nt.g_counted: lambda: (Equal(nt.g_counted(1, 0), 0), proof.Steps()),
    nt.tau: lambda: Equal(nt.tau(4), 4 + z**3),
    nt.chi: lambda: (Equal(nt.chi, X**3 - (X - z**3) ** 2), proof.Expansion()),
    **{y: lambda y=y: Equal(binomial(y, 1), y) for y in PAPER_INDICES},
}
RESERVED = [nt.r1, nt.r2, nt.r3, nt.A, nt.B, nt.C, nt.mu2, nt.mu3, nt.U, nt.P, nt.T]
for name in RESERVED:
    member = name(n) if isinstance(name, type) else name
    EXAMPLES[name] = lambda y=member: [Equal(y, t), Equal(y * (1 - t) ** 2, x)]

IDENTIFIERS = nodes.NODES | names.IDENTIFIERS
IN_CLAIMS = [thing for thing in IDENTIFIERS if thing not in (nodes.Truncated, nodes.If)]
each_entry = pytest.mark.parametrize("thing", IN_CLAIMS, ids=IDENTIFIERS.get)


def example(thing):
    assert thing in EXAMPLES, f"EXAMPLES has no statement about {IDENTIFIERS[thing]}"
    with sympy.evaluate(False):
        given = EXAMPLES[thing]()
    lines, method, *uses = given if isinstance(given, tuple) else (given, None)
    statements = lines if isinstance(lines, list) else [lines]
    known = [e for id in uses for line in proof.recall(id).statements for e in line.equations()]
    defines = [thing] if thing in RESERVED else []
    return Claim(statements, method or proof.Identity(), known, defines)


def occurrence(thing):
    parts = sympy.preorder_traversal(sympy.Tuple(*example(thing).statements))
    return next(part for part in parts if thing in (part, type(part)))


@each_entry
def test_the_notation_exports_it(thing):
    identifier = IDENTIFIERS[thing]
    assert thing is getattr(sympy, identifier, None) or (
        identifier in nt.__all__ and thing == vars(nt)[identifier]
    )


@each_entry
def test_the_grammar_and_the_prover_know_it(thing):
    assert example(thing).prove()


@each_entry
def test_the_evaluator_knows_it(thing):
    assert example(thing).refute() is None


@each_entry
def test_our_printers_and_sympys_know_it(thing):
    assert all(nt.tex(line) and text(line) for line in example(thing).statements)
    assert sympy.latex(occurrence(thing)) and sympy.pretty(occurrence(thing))


@each_entry
def test_it_reads_back_from_its_serialization(thing):
    for statement in example(thing).statements:
        assert serialize(deserialize(serialize(statement))) == serialize(statement)
        assert deserialize(serialize(statement)) == statement or thing is sympy.Sum


NOT_IN_SYMPY = {
    *(nt.Member, nt.Bijection, nt.Band, nt.Transpose, nt.Product, nt.Column, nt.Leading, nt.Dots),
    *(nt.Congruent, nt.Incongruent, nt.Det, nt.DenominatorDegree),
}


@each_entry
def test_it_reads_back_from_sympy_source_or_is_known_to_be_refused(thing):
    part = Not((n > 0) & (n < 3)) if thing is Not else occurrence(thing)
    part = Iverson(part) if type(part) in nodes.CONDITIONS else part
    if thing in NOT_IN_SYMPY:
        with pytest.raises(ValueError, match="SymPy has nothing for"):
            in_sympy(part)
        return
    scope = dict(vars(sympy))
    exec("\n".join(declaration(list(NOTATION))), scope)
    back = trees.evaluated(in_notation(renamed(sympy.S(eval(source(in_sympy(part)), scope)))))
    assert back == (nt.Sum(i, (i, 1, 3)) if thing is sympy.Sum else trees.evaluated(part))


@each_entry
def test_the_coq_translator_knows_it(thing):
    assert translate("example", {"example": example(thing)}).lines


def test_every_node_and_every_sequence_of_the_notation_has_an_identifier():
    defined = [*vars(nodes).values(), *vars(names).values()]
    classes = {y for y in defined if isinstance(y, type) and issubclass(y, sympy.Expr)}
    assert classes - {nodes.Node, names.Named} <= set(IDENTIFIERS)


def test_no_two_entries_share_an_identifier():
    identifiers = [name for thing, name in IDENTIFIERS.items() if thing is not sympy.Sum]
    assert len(set(identifiers)) == len(identifiers)


def test_a_sum_binds_its_index_in_its_term_and_not_in_its_ends():
    assert trees.free_indices(nt.Sum(i * k, (i, 0, n))) == {n, k}
    changed = trees.substitute(nt.Sum(i * k, (i, 0, i + h)), {k: i, i: n})
    fresh = changed.args[1][0]
    assert fresh not in (i, n)
    assert trees.evaluated(changed) == nt.Sum(fresh * i, (fresh, 0, n + h))


def test_a_column_binds_its_row_number():
    assert trees.free_indices(nt.Column(nt.f_truncated(h, k))) == {h}
    with pytest.raises(Undecided, match="cannot be renamed"):
        trees.substitute(nt.Column(nt.f_truncated(h, k)), {h: k})


@pytest.mark.parametrize("stranger", [nodes.Node(k), sympy.Product(k, (k, 1, n))])
def test_a_node_outside_the_language_is_refused(stranger):
    for operation in (trees.free_indices, lambda expr: trees.substitute(expr, {k: n}), serialize):
        with pytest.raises((Undecided, ValueError), match="not in the language"):
            operation(stranger)


@pytest.mark.parametrize("parent", [Iverson, nt.Det])
def test_the_prover_does_not_take_a_new_node_for_the_one_that_it_extends(parent):
    arguments = {Iverson: [sympy.true], nt.Det: [nt.BAND, 0]}[parent]
    assert reducer_with([]).form(parent(*arguments), {}).as_expr() == 1
    with pytest.raises(Undecided, match="no rule for New"):
        reducer_with([]).form(type("New", (parent,), {})(*arguments), {})
