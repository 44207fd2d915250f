// What every page needs beyond Material's own script. It runs in the head, before the first paint.
(() => {
  const root = document.documentElement;

  function codeIsHidden() {
    try {
      return localStorage.getItem("smotzkin-code") === "hidden";
    } catch {
      return false;
    }
  }

  function connectCodeSwitch() {
    const toggle = document.querySelector(".code-switch input");
    if (!toggle) return;
    toggle.checked = !root.classList.contains("without-code");
    toggle.addEventListener("change", () => {
      root.classList.toggle("without-code", !toggle.checked);
      try {
        localStorage.setItem("smotzkin-code", toggle.checked ? "shown" : "hidden");
      } catch {
        // Without storage the choice lasts for this page only.
      }
    });
  }

  // A box that scrolls must be reachable by keyboard; one that fits should not cost a Tab.
  function letKeyboardScroll() {
    const observer = new ResizeObserver((entries) => {
      for (const { target } of entries) {
        if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
        else target.removeAttribute("tabindex");
      }
    });
    const boxes =
      ".rows, .wide, .printout, .picture, pre > code, .md-typeset__scrollwrap, .jp-OutputArea-output";
    document.fonts.ready.then(() => {
      document.querySelectorAll(boxes).forEach((box) => observer.observe(box));
    });
  }

  // Material names a block after the nearest id. Two in one card would share a copy button's target.
  function nameCodeBlocks() {
    document.querySelectorAll("article pre").forEach((block, number) => (block.id ||= `_${number}`));
  }

  root.classList.toggle("without-code", codeIsHidden());
  addEventListener("DOMContentLoaded", connectCodeSwitch);
  document.addEventListener("DOMContentLoaded", nameCodeBlocks); // ahead of Material's listener
  addEventListener("load", letKeyboardScroll);
})();
