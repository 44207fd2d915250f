// Brings the figures of smotzkin/figures/widgets.py to life. Every number comes from the build.
(() => {
  "use strict";

  function setUpCut(widget, { top, readouts, paths }) {
    const picture = widget.querySelector("svg");
    const [head, tail] = picture.querySelectorAll("polyline");
    const [headWord, tailWord] = widget.querySelectorAll(".sm-word");
    const joint = picture.querySelector("circle");
    const slider = widget.querySelector("input");
    const [previous, next] = widget.querySelectorAll("button");
    let index = 0;

    function show() {
      const { words: [word, backwards], heights, cuts } = paths[index];
      const cut = slider.valueAsNumber;
      const points = heights.map((height, x) => `${x},${top - height}`);
      const cutWord = `${word.slice(0, cut)}|${word.slice(cut)}`;
      head.setAttribute("points", points.slice(0, cut + 1).join(" "));
      tail.setAttribute("points", points.slice(cut).reverse().join(" "));
      joint.setAttribute("cx", cut);
      joint.setAttribute("cy", top - heights[cut]);
      picture.setAttribute("aria-label", `Path, cut at the bar: ${cutWord}`);
      write(headWord, word.slice(0, cut) || "empty");
      write(tailWord, backwards.slice(0, word.length - cut) || "empty");
      write(widget.querySelector(".sm-value"), `${cut}`);
      write(widget.querySelector(".sm-position"), `Path ${index + 1} of ${paths.length}`);
      widget.querySelectorAll(".sm-field").forEach((field, i) => {
        write(field, readouts[cuts[cut]][i]);
      });
    }

    function turn(by) {
      index = (index + by + paths.length) % paths.length;
      show();
    }

    function cutAt({ clientX, clientY }) {
      const point = new DOMPoint(clientX, clientY);
      slider.value = Math.round(point.matrixTransform(picture.getScreenCTM().inverse()).x);
      show();
    }

    slider.addEventListener("input", show);
    previous.addEventListener("click", () => turn(-1));
    next.addEventListener("click", () => turn(1));
    picture.addEventListener("click", cutAt);
    picture.addEventListener("pointermove", (event) => event.buttons === 1 && cutAt(event));
    show();
  }

  function setUpLimit(widget, states) {
    const slider = widget.querySelector("input");

    function show() {
      const { h, status, rows } = states[slider.valueAsNumber];
      slider.setAttribute("aria-valuetext", h);
      write(widget.querySelector(".sm-value"), h);
      write(widget.querySelector("[role=status]"), status);
      widget.querySelectorAll("tbody tr").forEach((row, i) => {
        const [value, relation, share] = rows[i];
        write(row.cells[1], value);
        write(row.cells[2], relation);
        row.classList.toggle("sm-locked", relation === "=");
        row.querySelector(".sm-meter > div").style.width = `${share}%`;
      });
    }

    slider.addEventListener("input", show);
    show();
  }

  // A screen reader announces every write to a live region, even of the same text.
  function write(element, text) {
    if (element.textContent !== text) element.textContent = text;
  }

  function setUpAll() {
    for (const widget of document.querySelectorAll(".sm-widget")) {
      const setUp = widget.classList.contains("sm-cut") ? setUpCut : setUpLimit;
      setUp(widget, JSON.parse(widget.dataset.states));
      widget.querySelector(".sm-controls").hidden = false;
      widget.classList.add("sm-alive");
    }
  }

  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", setUpAll);
  else setUpAll();
})();
