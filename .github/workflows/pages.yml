name: Site

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

# One run at a time for each branch. Of the runs that wait, only the last is kept.
concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: constraints.txt
      - run: make lint test audit

  # The README's commands on other machines. "3.x" is the newest Python.
  platforms:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.12", "3.x"]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: constraints.txt
      - if: runner.os != 'Windows'
        run: make site
      - if: runner.os == 'Windows'
        shell: cmd
        run: |
          python -m venv .venv || exit /b 1
          .venv\Scripts\pip install -c constraints.txt -e ".[docs]" || exit /b 1
          .venv\Scripts\smotzkin build site

  # Debian 13 has Coq 8.20 and MathComp 2.3, on which the proofs are known to pass.
  build:
    runs-on: ubuntu-latest
    container: debian:13
    permissions:
      contents: read
      pages: read
    steps:
      - run: |
          apt-get update -qq
          apt-get install -qq -y --no-install-recommends ca-certificates git python3 python3-venv \
            make coq libcoq-mathcomp-algebra libcoq-mathcomp-algebra-tactics libcoq-mathcomp-zify
        env:
          DEBIAN_FRONTEND: noninteractive
      - uses: actions/checkout@v7
      - id: pages
        uses: actions/configure-pages@v6
        continue-on-error: true # until Pages is switched on, the site has no address
      - run: make recheck test-recheck site
        env:
          SMOTZKIN_SITE_URL: ${{ steps.pages.outputs.base_url }}
          SMOTZKIN_REPO_URL: ${{ github.server_url }}/${{ github.repository }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site

  publish:
    needs: [test, build]
    if: github.event_name != 'pull_request' && github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
      pages: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      # A run that was overtaken, or an old one that is run again, must not replace a newer site.
      - id: newest
        run: |
          sha=$(gh api "repos/$GITHUB_REPOSITORY/commits/main" --jq .sha)
          echo "sha=$sha" >> "$GITHUB_OUTPUT"
        env:
          GH_TOKEN: ${{ github.token }}
      - id: deployment
        if: steps.newest.outputs.sha == github.sha
        uses: actions/deploy-pages@v5
