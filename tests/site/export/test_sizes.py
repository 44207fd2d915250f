"""Only a claim may copy as more than 40 lines."""

import sys

import turbohtml

from smotzkin.site.export import sizes


def test_no_block_of_the_site_copies_as_too_many_lines(whole_site):
    faults = []
    for path in sorted(whole_site.folder.rglob("*.html")):
        blocks = turbohtml.parse(path.read_text(encoding="utf-8")).select("[data-copy], .script")
        for number, block in enumerate(blocks, start=1):
            code = block.select_one("code").text
            script = block.attr("data-copy") or code
            if sizes.excess(script if code.startswith(">>>") else code, script):
                faults.append(
                    f"{path.relative_to(whole_site.folder)}, block {number} "
                    f"({code.splitlines()[0]}) copies as {len(script.splitlines())} lines"
                )
    assert not faults, "\n".join([f"the limit is {sizes.MAX_LINES} lines:", *faults])


def test_the_command_names_the_block_that_is_too_long(tmp_path, monkeypatch, capsys):
    cells = ["x = 0", *["x = x + 1"] * 38, "step(x)", "claim(x)"]
    page = tmp_path / "page.md"
    page.write_text("".join(f"```python\n{cell}\n```\n" for cell in cells))
    monkeypatch.setattr(sys, "argv", ["sizes", str(page)])
    assert sizes.main() == 1
    too_long = [line for line in capsys.readouterr().out.splitlines() if "TOO MANY" in line]
    assert too_long == [f"{page}:118: 41 lines, 1 TOO MANY  step(x)"]
    monkeypatch.setattr(sys, "argv", ["sizes", str(page), "4"])
    assert (sizes.main(), capsys.readouterr().out) == (0, "x = 0\n\nx = x + 1\n")
