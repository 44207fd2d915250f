"""The classical theorems that proofs may assume, by id: a name and a statement in Markdown."""

THEOREMS = {
    "induction": (
        "Induction",
        "A sequence that is zero before its start, and whose every term is a linear combination "
        "of earlier terms, is zero throughout.",
    ),
    "unique-solution": (
        "Uniqueness of the power-series solution",
        "A linear system $y = b + Ny$, where each row of $N$ has finitely many entries and all "
        "are divisible by $z$, has at most one solution in series of order bounded below.",
    ),
    "laplace-expansion": (
        "Laplace expansion",
        "A determinant is the signed sum of the entries of its first row times their minors.",
    ),
    "transposition": (
        "Transposition",
        "A matrix and its transpose have the same determinant.",
    ),
    "cramers-rule": (
        "Cramer's rule",
        r"If $M_i$ is $M$ with column $i$ replaced by $b$, the vector of the $\det M_i$ solves "
        r"$My = (\det M)\,b$.",
    ),
    "binomial-series": (
        "The binomial series",
        r"$(1+y)^m = \sum_{j \ge 0} \binom{m}{j} y^j$ for every integer $m$.",
    ),
    "cauchy-formula": (
        "Cauchy's coefficient formula",
        r"Round a small circle, $\frac{1}{2\pi i} \oint F(x)\,dx$ is the coefficient of "
        "$x^{-1}$ in $F$.",
    ),
    "residue-substitution": (
        "Change of variable in a residue",
        "If $x(t)$ has a simple zero at $t = 0$, then $[x^{-1}]F = [t^{-1}]F\\,x'(t)$. "
        "Lagrange's inversion formula is a special case.",
    ),
}
