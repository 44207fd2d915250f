"""The sections of the paper, and the folder of `docs` that covers each."""

SECTIONS = {
    "introduction": "1",
    "first-pair": "2",
    "second-pair": "3",
    "coefficients": "4",
    "beyond": "beyond",
}
SECTION_TITLES = {
    "1": "1 Introduction",
    "2": "2 The first pair",
    "3": "3 The second pair",
    "4": "4 Coefficients",
    "beyond": "Beyond the paper",
}


def section_of(page: str) -> str:
    """The section that a page belongs to, or "" if it lies in none of the sections' folders.

    >>> section_of("first-pair/roots.md"), section_of("reference/errata.md")
    ('2', '')
    """
    return SECTIONS.get(page.partition("/")[0], "")
