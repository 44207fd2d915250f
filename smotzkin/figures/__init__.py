"""Pictures and widgets, drawn as inline SVG and HTML from the values that a page computes."""

from smotzkin.figures.decomposition import last_step
from smotzkin.figures.determinants import band_expansion, block_determinant
from smotzkin.figures.figure import Figure
from smotzkin.figures.lattice import cut_figure, gallery
from smotzkin.figures.plots import bar_plot, line_plot
from smotzkin.figures.state_diagram import machine_diagram
from smotzkin.figures.tables import count_table, table
from smotzkin.figures.trees import paths_with_trees
from smotzkin.figures.walks import walk_figure
from smotzkin.figures.widgets import cut_explorer, limit_explorer

__all__ = [
    "Figure",
    "band_expansion",
    "bar_plot",
    "block_determinant",
    "count_table",
    "cut_explorer",
    "cut_figure",
    "gallery",
    "last_step",
    "limit_explorer",
    "line_plot",
    "machine_diagram",
    "paths_with_trees",
    "table",
    "walk_figure",
]
