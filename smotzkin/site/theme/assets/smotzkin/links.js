// Links between claims: the preview of a formula, and the graph of the argument.
(() => {
  const assets = new URL(".", document.currentScript.src);
  const home = new URL("../..", assets).href;
  const all = (selector) => [...document.querySelectorAll(selector)];

  let loading;
  function previews() {
    loading ??= new Promise((done) => {
      const script = document.createElement("script");
      script.src = new URL("previews.js", assets);
      script.onload = script.onerror = () => done(window.smotzkinPreviews ?? {});
      document.head.append(script);
    });
    return loading;
  }

  function connectPreviews() {
    const box = Object.assign(document.createElement("div"), { className: "preview md-typeset" });
    box.id = "claim_preview"; // no claim or heading is spelt so
    box.setAttribute("role", "tooltip");
    let current, timer;

    function hide() {
      clearTimeout(timer);
      current?.removeAttribute("aria-describedby");
      current = null;
      box.remove();
    }

    async function show(link) {
      hide();
      current = link;
      const html = (await previews())[link.href.slice(home.length)];
      if (!html || current !== link) return;
      box.innerHTML = html;
      box.style.left = box.style.top = 0;
      document.body.append(box);
      link.setAttribute("aria-describedby", box.id);
      const { left, top, bottom } = link.getBoundingClientRect();
      const { offsetWidth, offsetHeight } = box;
      const above = bottom + offsetHeight > innerHeight && top > offsetHeight;
      const room = document.documentElement.clientWidth - offsetWidth - 8;
      box.style.left = `${scrollX + Math.max(8, Math.min(left, room))}px`;
      box.style.top = `${scrollY + (above ? top - offsetHeight - 4 : bottom + 4)}px`;
    }

    // The pause lets the pointer pass over a link, and cross from a link to its preview.
    const soon = (action) => {
      clearTimeout(timer);
      timer = setTimeout(action, 150);
    };
    const shownBeside = ".claim-id, .headerlink, .claim-index a, .result a";
    for (const link of all(`.md-content a[href*="#"]:not(${shownBeside})`)) {
      if (!link.href.startsWith(home)) continue;
      link.addEventListener("pointerenter", ({ pointerType }) => {
        if (pointerType !== "touch") soon(() => show(link));
      });
      link.addEventListener("focus", () => link.matches(":focus-visible") && show(link));
      link.addEventListener("pointerleave", () => soon(hide));
      for (const type of ["blur", "click"]) link.addEventListener(type, hide);
    }
    box.addEventListener("pointerenter", () => clearTimeout(timer));
    box.addEventListener("pointerleave", () => soon(hide));
    addEventListener("keydown", ({ key }) => key === "Escape" && hide());
  }

  // The address #under-ID leaves only that claim and what it rests on.
  function connectGraph(graph) {
    const rows = all(".argument > p").map((row) => [row, row.id.slice("under-".length)]);
    const arrows = all(".argument > i").map((arrow) => [arrow, ...arrow.dataset.ends.split(" ")]);
    const back = Object.assign(document.createElement("a"), { href: "#", text: "Show all claims" });
    back.className = "show-all";

    function narrow() {
      const [row, chosen] = rows.find(([row]) => `#${row.id}` === location.hash) ?? [];
      const kept = new Set(chosen ? [chosen] : rows.map(([, id]) => id));
      const solid = arrows.filter(([arrow]) => !arrow.matches(".cited"));
      for (const id of kept) for (const [, used, user] of solid) if (user === id) kept.add(used);
      for (const [row, id] of rows) row.hidden = !kept.has(id);
      for (const [arrow, ...ends] of arrows) arrow.hidden = !ends.every((id) => kept.has(id));
      let isEmpty = true;
      for (const item of all(".argument > :is(h2, p)").reverse()) {
        if (item.matches("h2")) [item.hidden, isEmpty] = [isEmpty, true];
        else isEmpty &&= item.hidden;
      }
      if (row) graph.before(back);
      else back.remove();
    }

    // Follows a link so that `row` stays where it is on the screen, while others come or go.
    function follow(event, row) {
      event.preventDefault();
      const { top } = row.getBoundingClientRect();
      location.assign(event.currentTarget.href);
      narrow();
      scrollBy(0, row.getBoundingClientRect().top - top);
      row.querySelector(":scope > a")?.focus({ preventScroll: true });
    }

    back.addEventListener("click", (event) => {
      const inView = all(".argument > p").filter((row) => {
        const { top, bottom } = row.getBoundingClientRect();
        return bottom > back.getBoundingClientRect().bottom && top < innerHeight;
      });
      const chosen = graph.querySelector(":target");
      follow(event, inView.includes(chosen) ? chosen : (inView[0] ?? chosen));
    });

    for (const [row, id] of rows) {
      const own = arrows.filter(([, ...ends]) => ends.includes(id));
      const trace = (on) => () => own.forEach(([arrow]) => arrow.classList.toggle("traced", on));
      for (const type of ["pointerenter", "focusin"]) row.addEventListener(type, trace(true));
      for (const type of ["pointerleave", "focusout"]) row.addEventListener(type, trace(false));
      row.querySelector(":scope > a")?.addEventListener("click", (event) => {
        follow(event, row);
        graph.scrollIntoView({ block: "nearest" }); // only if that brings more premises into view
      });
    }
    addEventListener("popstate", narrow); // it comes before the browser restores the place
    narrow();
  }

  connectPreviews();
  all(".argument").forEach(connectGraph);
})();
