"""Claims and the methods that decide them."""

from smotzkin.errors import ClaimError
from smotzkin.proof.comparing.derived import matches
from smotzkin.proof.comparing.finite_checks import agree, integrate_contours
from smotzkin.proof.deciding.claim import Claim
from smotzkin.proof.prover.methods.coefficientwise import Coefficientwise, Extraction
from smotzkin.proof.prover.methods.expansion import Expansion
from smotzkin.proof.prover.methods.identity import Checked, Identity
from smotzkin.proof.prover.methods.induction import Induction
from smotzkin.proof.prover.methods.kernel import Kernel
from smotzkin.proof.prover.methods.path_counts import Relabelling, Reversal, Steps
from smotzkin.proof.prover.methods.uniqueness import Uniqueness
from smotzkin.proof.prover.rules.decide import normal_form
from smotzkin.proof.reporting.output import number_equation
from smotzkin.proof.stating.claims import Misprint, claim, step
from smotzkin.proof.stating.premises import recall
from smotzkin.proof.stating.results import result_of
from smotzkin.proof.stating.showing import show

__all__ = [
    "Checked",
    "Claim",
    "ClaimError",
    "Coefficientwise",
    "Expansion",
    "Extraction",
    "Identity",
    "Induction",
    "Kernel",
    "Misprint",
    "Relabelling",
    "Reversal",
    "Steps",
    "Uniqueness",
    "agree",
    "claim",
    "integrate_contours",
    "matches",
    "normal_form",
    "number_equation",
    "recall",
    "result_of",
    "show",
    "step",
]
