site_name: S-Motzkin paths
site_description: Prodinger's paper on S-Motzkin paths, with proofs that run
copyright: >-
  After H. Prodinger, <a href="https://arxiv.org/abs/2012.01178">arXiv:2012.01178</a>.
  Text and code of this site under the MIT licence.

strict: true
use_directory_urls: false # links also work from a folder on disk
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - Home: index.md
  - 1 Introduction:
      - introduction/paths.md
      - introduction/families.md
  - 2 The first pair:
      - first-pair/recurrences.md
      - first-pair/elimination.md
      - first-pair/determinants.md
      - first-pair/roots.md
      - first-pair/constants.md
      - first-pair/cramer.md
      - first-pair/limit.md
  - 3 The second pair:
      - second-pair/recurrences.md
      - second-pair/matrix.md
      - second-pair/cramer.md
      - second-pair/limit.md
      - second-pair/closed-forms.md
      - introduction/kernel.md
  - 4 Coefficients:
      - coefficients/inversion.md
      - coefficients/forward.md
      - coefficients/girard-waring.md
      - coefficients/reverse.md
  - in-sympy.md
  - Beyond the paper:
      - beyond/products.md
      - beyond/single-sum.md
      - beyond/heights.md
      - beyond/trees.md
      - beyond/kernel.md
      - beyond/any-steps.ipynb
      - beyond/walks.md
  - Reference:
      - reference/claims.md
      - reference/errata.md
      - beyond/sheet.md
      - reference/notation.md
      - reference/graph.md
      - reference/trusted.md
      - reference/oeis.md
      - reference/references.md
      - recipes.md
      - reference/library.md
  - For maintainers:
      - reference/building.md
      - reference/command-line.md
      - reference/performance.md
      - reference/contributing.md
      - reference/language.md
      - reference/proof-api.md
      - reference/changelog.md

theme:
  name: material
  font: false # no request to another host
  favicon: assets/smotzkin/icon.svg
  features:
    - content.code.copy
    - navigation.footer
    - navigation.sections
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: custom
      toggle: {icon: material/weather-night, name: Switch to dark}
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: custom
      toggle: {icon: material/weather-sunny, name: Switch to light}

markdown_extensions:
  - admonition
  - attr_list
  - def_list
  - footnotes
  - md_in_html
  - pymdownx.arithmatex: {generic: true}
  - pymdownx.details
  - pymdownx.highlight: {pygments_lang_class: true}
  - pymdownx.superfences
  - toc: {permalink: true, toc_depth: 3}

plugins:
  - search:
      separator: '(?:&\w+;|[\s\-,.:;!?=()\[\]/+−–"])+' # a highlight must not cut &lt; in two
      pipeline: [] # no stop words: "a" is a name here
      fields:
        tags: {boost: 2000} # a claim's id counts a little more than a title
  - mkdocs-jupyter:
      include: ["*.md", "*.ipynb", "*.py"] # the files that may be notebooks
      execute: true # the build refuses other values of these three, which could hide a failure
      allow_errors: false
      cache: false
      no_prompt: true
  - mkdocstrings:
      enable_inventory: false
      handlers:
        python:
          options:
            extensions: [smotzkin.site.reference.docstrings]
            filters: public # the names in __all__, and their methods
            members_order: [__all__, source]
            group_by_category: false
            merge_init_into_class: true
            show_root_heading: true
            show_attribute_values: false
            show_bases: false
            show_labels: false
            show_source: false
  - smotzkin:
      cell_timeout: 120 # seconds
