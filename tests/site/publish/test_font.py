"""The maths font has the signs of the site's formulas, and comes with its licence."""

from fontTools.ttLib import TTFont

from smotzkin.site.publish import font


def test_the_font_has_the_signs_of_the_formulas_but_not_those_of_the_prose(tmp_path):
    (assets := tmp_path / "assets/smotzkin").mkdir(parents=True)
    (tmp_path / "a.html").write_text("<p>∮ <math><mo>∑</mo></math></p>", encoding="utf-8")
    font.write(tmp_path)
    with TTFont(assets / "maths.woff2") as written:
        assert written.flavor == "woff2"
        assert set("∑∮") & set(map(chr, written.getBestCmap())) == {"∑"}
    assert "SIL Open Font License" in (assets / "maths-licence.txt").read_text(encoding="utf-8")
