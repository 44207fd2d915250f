"""The released name of the command `python -m smotzkin.site.export.sizes`."""

from smotzkin.site.export.sizes import main

if __name__ == "__main__":
    raise SystemExit(main())
