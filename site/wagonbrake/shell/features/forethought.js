// Starts to load SciPy as soon as the user reaches for a topic that needs it. Python then links it
// while the pointer is still on its way, or while the page draws the topic.

import { ask, root } from "../app/bridge.js";

/** @type {Set<string>} */
const prepared = new Set();

/** @param {Event} event */
function prepare({ target }) {
  const topic = target instanceof Element && target.closest("a[data-prepares]")?.getAttribute("data-topic");
  if (!topic || root.dataset.state !== "live" || prepared.has(topic)) return;
  prepared.add(topic);
  // A failure here will meet the topic's first solution too, and is reported there.
  ask("forethought", { extra: { topic }, packs: ["scipy"] }).catch(() => {});
}

for (const type of ["pointerover", "focusin", "click"]) addEventListener(type, prepare, true);
