// Starts the explorers of a page, which handbook/sheets/explorers.py left hidden in it.

const MODULES = {
  stress: () => import("./explore-stress.js"),
  kern: () => import("./explore-kern.js"),
};

for (const box of document.querySelectorAll(".hb-explorer")) {
  const data = (kind) => JSON.parse(box.querySelector(`script.hb-${kind}`).textContent);
  const { explore } = await MODULES[box.dataset.explorer]();
  box.append(...explore(data("setting"), data("equations")));
  box.hidden = false;
}
