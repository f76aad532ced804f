// Colours the sliders' tracks by the verdict along them. Python is asked one value at a time, and
// only while the page is idle, so an edit waits for one quick solution at most.

import { ask, engine, isDragging, on, root, work } from "../app/bridge.js";
import { all } from "../app/dom.js";
import { rangeOf } from "../app/form.js";
import { numberText } from "../app/numbers.js";

const IDLE_MS = 500;
const SAMPLES = 8;
/** @type {Typed} */
const COLOURS = { pass: "var(--passes)", fail: "var(--fails)" };

/** @type {WeakMap<HTMLElement, string>} The other inputs that a track was coloured for. */
const colouredFor = new WeakMap();
/** @type {number | undefined} */
let timer;
let round = 0;

/** @param {HTMLElement} slider */
const othersOf = (slider) => JSON.stringify({ ...work().typed, [slider.dataset.slider ?? ""]: undefined });

/**
 * @param {HTMLElement} slider
 * @param {string} [gradient]
 */
function paint(slider, gradient = "") {
  slider.style.setProperty("--track", gradient);
  slider.classList.toggle("judged", Boolean(gradient));
  if (gradient) colouredFor.set(slider, othersOf(slider));
  else colouredFor.delete(slider);
}

/**
 * The verdict at evenly spread values, and on both sides of each change, to the slider's step.
 * @param {HTMLElement} slider
 * @param {() => boolean} outdated
 */
async function survey(slider, outdated) {
  const [low, high] = rangeOf(slider);
  const step = Number(slider.dataset.step);
  /** @param {number} value */
  const onStep = (value) => Math.min(high, Math.max(low, Math.round(value / step) * step));
  const now = Number(slider.getAttribute("aria-valuenow"));
  const spread = Array.from({ length: SAMPLES + 1 }, (_, at) => onStep(low + ((high - low) * at) / SAMPLES));
  // The present value is among them, as a narrow passing range may lie around it.
  const points = [...new Set([...spread, now])].sort((a, b) => a - b).map((value) => ({ value, status: "" }));
  for (let at = 0; at < points.length; ) {
    const [before, point] = [points[at - 1], points[at]];
    const typed = { ...work().typed, [slider.dataset.slider ?? ""]: numberText(point.value) };
    point.status ||= (await ask("status", { extra: { typed } })).status;
    if (outdated()) return;
    const middle = before && onStep((before.value + point.value) / 2);
    if (before && before.status !== point.status && middle > before.value && middle < point.value) {
      points.splice(at, 0, { value: middle, status: "" });
    } else at++;
  }
  const stops = points.map(
    ({ value, status }) => `${COLOURS[status] ?? "var(--rail)"} ${(100 * (value - low)) / (high - low)}%`,
  );
  paint(slider, `linear-gradient(to right, ${stops.join(", ")})`);
}

async function colourTracks() {
  const own = ++round;
  const isIdle = () => Boolean(engine.starting) && root.hasAttribute("data-answered") && !isDragging();
  const outdated = () => own !== round || document.hidden || !isIdle();
  for (const slider of all("#form [data-slider]")) {
    if (outdated()) return;
    if (colouredFor.has(slider) || !slider.offsetWidth || slider.closest("details:not([open])")) continue;
    // A failure here will meet the next edit too, and is reported there.
    await survey(slider, outdated).catch(() => round++);
  }
}

let worthColouring = false;

function colourWhenIdle() {
  clearTimeout(timer);
  if (worthColouring) timer = setTimeout(colourTracks, IDLE_MS);
}

on("inputs", () => {
  round++;
  worthColouring = false;
  clearTimeout(timer);
  for (const slider of all("#form .judged")) if (colouredFor.get(slider) !== othersOf(slider)) paint(slider);
});
on("answer", (answer) => {
  worthColouring = answer.has_tracks;
  colourWhenIdle();
});
// A fold that opens shows more sliders.
for (const type of ["toggle", "visibilitychange"]) addEventListener(type, colourWhenIdle, true);
