"""`python -m smotzkin` is the `smotzkin` command."""

from smotzkin.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
