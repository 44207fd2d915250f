// The install line and the downloads, with the address from which the site is really being read.
(() => {
  // Escaped so that neither a shell nor Markdown reads anything in it.
  const root = new URL("../../", document.currentScript.src);
  const escaped = (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  const site = `${root.protocol}//${root.host}${root.pathname.replace(/[^\w.~%/:-]/g, escaped)}`;

  for (const line of document.querySelectorAll(".install")) {
    const wheel = site + line.querySelector("a").href.split("/").pop();
    // zsh would take the brackets of an IPv6 host for a pattern.
    const command = `pip install ${wheel.includes("[") ? `"${wheel}"` : wheel}`;
    line.querySelector("code").textContent = command;
    const button = line.querySelector("button");
    button.dataset.clipboardText = command; // Material copies it
    button.hidden = false;
  }

  function save(name, text) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    link.download = name;
    link.click();
  }

  // A browser shows a file on disk instead of saving it, so the texts come as a script.
  for (const link of document.querySelectorAll(".page-tools a[download]")) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      const [, stem, suffix] = link.getAttribute("href").match(/^(.*)(\.\w+)$/);
      const script = document.createElement("script");
      script.src = `${stem}.downloads.js`;
      script.onload = () => save(link.download, script.texts[suffix].split("site://").join(site));
      script.onerror = () => location.assign(link.href);
      document.head.append(script);
    });
  }
})();
