// The search. Material's worker finds words. This script stands between it and the page, and puts
// first the displays that a query names by a symbol, an equation number or an id (see lookup.py).
(() => {
  const folder = document.currentScript.src;

  const NUMBER = /(?<![\w.])([\dA-Z]\.\d+)([a-z]?)(?![\w]|\.\d)/gi;
  const MARK = String.raw`\^?\{?\*\}?|\^\{?(?:<\w|\[\w\])\}?`;
  const INDICES = String.raw`_\{[^}]*\}?|_?\([^)]*\)?|\[[^\]=]*\]|_\w{1,2}(?:[-+,]\w)*\b|\d\d?\b`;
  const SYMBOL = new RegExp(
    String.raw`(?<![\p{L}\d_'\\])(~?)([A-Za-zΑ-ω])(${MARK})?(${INDICES}|_)?(${MARK})?` +
      String.raw`(?:\(z\))?(?![\p{L}\d_'])`,
    "gu",
  );

  function withoutAccents(text) {
    const letters = { ł: "l", Ł: "L", ø: "o", Ø: "O", æ: "ae", ß: "ss", "’": "'" };
    const bare = text.normalize("NFKD").replace(/\p{M}|\\["'`]/gu, "");
    return bare.replace(/./g, (letter) => letters[letter] ?? letter);
  }

  // A query in one spelling: Greek letters for their names, and no TeX but for scripts.
  function respelled(query, greek) {
    const name = `(?:var)?(${Object.keys(greek).join("|")})`;
    const names = new RegExp(String.raw`\\?(?<![a-z])${name}(?=[ijk]?(?![a-z]))`, "gi");
    return withoutAccents(query.replace(/[₀-ₜᵢⱼ][₀-ₜᵢⱼ,]*/g, "_{$&}"))
      .replace(/(?<=\b[A-Z])_?star|\\ast|\\star|[∗⋆]/g, "*")
      .replace(/\\(?:wide)?tilde\s*(?:\{(\w)\}|(\w))/g, "~$1$2")
      .replace(/\\math[a-z]+\s*\{(\w)\}/g, "$1")
      .replace(names, (text, bare) => (text[0] === "\\" ? " " : "") + greek[bare.toLowerCase()])
      .replace(/\\[a-zA-Z]+|\\.|\$/g, " ")
      .replace(/\s*([_^])\s*/g, "$1")
      .replace(/^\s*([a-grA-GΑ-ω]) ?(nk|ni|[hijkn\d])(\*?)\s*$/, "$1_$2$3"); // as in Dh or phi 0
  }

  // The displays about a symbol. One that the table lacks is read more and more loosely.
  function about(found, name, written) {
    const bare = written.replace(/[_{}()[\]\s]/g, "").replace(/^([a-z])([a-z\d])$/, "$1,$2");
    const indices = (bare.match(/[^,]+/g) ?? []).map((i) => (/^(\d+|z|u)$/.test(i) ? i : "n"));
    const general = indices.map((index) => index.replace(/\d+/, "n"));
    const cases = written[0] === "(" ? [name] : [name, name.toUpperCase(), name.toLowerCase()];
    const keys = cases.flatMap((one) => [indices, general].map((each) => [one, ...each].join(" ")));
    return [...keys, name].map((key) => found[key]).find(Boolean);
  }

  // A list of displays for each thing that `query` names, and the words that are left of it.
  function read(query) {
    const { found, greek } = window.smotzkinLookup;
    const id = query.trim().toLowerCase();
    if (/^\w[\w-]+$/.test(id) && Object.hasOwn(found, id)) return { lists: [found[id]], words: id };
    const lists = [];
    const take = (text, list) => (list && lists.push(list) ? " " : text);
    const spelled = respelled(query, greek);
    const hasWords = /[a-z]{3}/i.test(spelled);
    const rest = spelled
      .replace(NUMBER, (text, number, line) =>
        take(text, found[number.toUpperCase() + line.toLowerCase()] ?? found[number.toUpperCase()]),
      )
      .replace(SYMBOL, (text, tilde, letter, before = "", indices = "", after = "") => {
        // A lone Latin letter is a symbol unless it is an index, or a word among words.
        if ((hasWords ? /^[a-z]$/i : /^[h-n]$/).test(text)) return text;
        const mark = (before + after).match(/[*<[]/) ?? "";
        return take(text, about(found, letter + mark + tilde, indices));
      });
    if (!lists.length || /^\w+$/.test(query)) return { lists, words: query }; // tau is a word, too
    return { lists, words: hasWords ? rest : "" };
  }

  // Material completes each word, so a word without its final s finds the singular and the plural.
  function forWorker(words) {
    return withoutAccents(words).replace(/(?<=[a-z]{4})s\b/gi, "").replace(/[\\^~:${}]/g, " ");
  }

  // The displays in most of the `lists` come first, and of those the ones that have the words.
  function ranked(lists, byWords) {
    const hasWords = (location) =>
      byWords.some((hit) => hit.location === location && Object.values(hit.terms).every(Boolean));
    const count = (location) => lists.filter((list) => list.includes(location)).length;
    return [...new Set(lists.flat())].sort(
      (one, other) => count(other) - count(one) || hasWords(other) - hasWords(one),
    );
  }

  // Material's results are groups: some sections of a page, and the page itself.
  function results({ lists, words }, query, groups, pages) {
    const named = ranked(lists, words === query ? [] : groups.flat());
    const displays = named.map((location, rank) => {
      const title = window.smotzkinLookup.titles[location.replace(/\.\d+$/, "")] ?? "Equation";
      const page = pages.find((page) => page.location === location.split("#")[0]);
      const sections = location.includes("#") ? [{ location, title }] : [];
      const score = 1e9 - rank; // above that of any word, since Enter opens the highest
      const hits = page ? [...sections, page] : []; // a page may be excluded from the search
      return hits.map((hit, place) => ({ ...hit, score: place ? 0 : score, terms: {} }));
    });
    const isShown = ({ location }) => location.includes("#") && named.includes(location);
    const others = groups.map((group) => group.filter((hit) => !isShown(hit)));
    const all = [...displays, ...others].filter((group) => group.some((hit) => hit.score));
    return all.map((group) => group.map(withFormula));
  }

  // The excerpt of a display is its preview, typeset and whole, without the title that it repeats.
  function withFormula(hit) {
    const preview = window.smotzkinPreviews[hit.location];
    return preview ? { ...hit, text: preview.replace(/^<p>[^<]*/, "<p>") } : hit;
  }

  function load(name) {
    const script = Object.assign(document.createElement("script"), { src: new URL(name, folder) });
    return new Promise((loaded) => (document.head.appendChild(script).onload = loaded));
  }

  // Material would index the whole site on each page. Here nothing starts until the reader searches.
  const ready = new Promise((begin) => {
    for (const type of ["focusin", "change"])
      addEventListener(type, ({ target }) => target.closest?.(".md-search, #__search") && begin());
  }).then(() => Promise.all(["lookup.js", "previews.js"].map(load)));

  // Material's worker, made to index each word without its accents. A page on disk may not load a
  // worker from a file, so there its source has arrived with the search index.
  function workerAddress(address) {
    const source = window.__worker ?? `importScripts(${JSON.stringify(new URL(address, location))})`;
    const unaccented = `lunr.Token = class extends lunr.Token {
      constructor(word, metadata) { super((${withoutAccents})(word), metadata); }
    }`;
    return URL.createObjectURL(new Blob([source, "\n;", unaccented]));
  }

  const [SETUP, RESULT] = [0, 3]; // two of the types of Material's messages
  const NativeWorker = Worker;
  window.Worker = class extends EventTarget {
    queries = []; // those that wait for an answer

    constructor(address) {
      super();
      this.address = address;
    }

    async postMessage({ type, data }) {
      await ready;
      if (type === SETUP) {
        this.pages = data.docs;
        this.worker = new NativeWorker(workerAddress(this.address));
        this.worker.onmessage = (event) => this.answer(event.data);
      } else {
        this.queries.push(data);
        data = forWorker(read(data).words);
      }
      this.worker.postMessage({ type, data });
    }

    answer({ type, data }) {
      if (type === RESULT) {
        const query = this.queries.shift();
        data.items = results(read(query), query, data.items, this.pages);
      }
      this.dispatchEvent(new MessageEvent("message", { data: { type, data } }));
    }
  };
})();
