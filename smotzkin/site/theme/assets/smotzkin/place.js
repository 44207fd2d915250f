// The reader's place and open folds: after a link, after Back, and on paper. This runs in the head.
(() => {
  const folds = document.getElementsByTagName("details");

  function remember() {
    const open = [...folds].flatMap((fold, index) => (fold.open ? [index] : []));
    history.replaceState({ ...history.state, open }, "");
  }

  // A fold opens as soon as it is parsed, before the browser scrolls back to the reader's place.
  const reopening = new MutationObserver(() => {
    for (const index of history.state?.open ?? []) folds[index]?.toggleAttribute("open", true);
  });
  reopening.observe(document, { childList: true, subtree: true });

  // After a long reason, the linked display may end below the screen. Only a first visit moves it.
  function arrive() {
    const display = document.querySelector(":is(.claim:target, .anchor:target + *) > .formula");
    if (!history.state) display?.scrollIntoView({ block: "nearest" });
    remember();
  }

  function printWithSolutions() {
    for (const solution of document.querySelectorAll("details.solution")) solution.open = true;
    print();
  }

  addEventListener("DOMContentLoaded", () => {
    reopening.disconnect();
    addEventListener("toggle", remember, true);
    document.querySelector(".print-solutions")?.addEventListener("click", printWithSolutions);
  });

  for (const type of ["load", "hashchange"]) addEventListener(type, arrive);

  // Material would open every fold for the printer.
  addEventListener("beforeprint", (event) => event.stopImmediatePropagation());
})();
