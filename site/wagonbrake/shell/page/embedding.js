// Both ends of embedding: the dialog that writes the snippet, and the page inside a frame.

// A sandboxed frame may load nothing from disk, so only a frame from the web gets the sandbox.
function frameFor(address) {
  const frame = element("iframe", { title: $("h1").textContent, loading: "lazy" });
  frame.setAttribute("src", address);
  if (/^https?:/i.test(address)) frame.setAttribute("sandbox", "allow-scripts");
  frame.setAttribute("style", "width: 100%; height: 720px; border: 0");
  frame.setAttribute("data-wagonbrake", "");
  return frame;
}

function isSandboxed() {
  try {
    return document.cookie === undefined;
  } catch {
    return true;
  }
}

function prepareEmbedding(dialog) {
  const form = $("form", dialog);
  form.elements.lang.value = state.language;
  for (const row of $$("[data-input]", form)) {
    const field = fieldNamed(row.dataset.input);
    row.hidden = field.hasAttribute("data-unused");
  }
  form.oninput = () => writeSnippet(form);
  writeSnippet(form);
}

function writeSnippet(form) {
  const data = new FormData(form);
  const rows = $$("[data-input]:not([hidden]) select", form);
  const having = (...modes) => rows.filter((row) => modes.includes(row.value)).map((row) => row.name).join();
  const options = {
    lang: data.get("lang"),
    figure: state.figures[state.topic],
    embed: 1,
    parts: data.getAll("parts").join(),
    inputs: having("shown", "locked"),
    locked: having("locked") || undefined,
  };
  const here = addressOf(state.topic, Object.fromEntries(typedInUse()), options);
  const folder = data.get("base").trim();
  const src = folder ? folder.replace(/\/?$/, "/") + here.slice(new URL(".", here).href.length) : here;
  $("#snippet").value = frameFor(src).outerHTML;
  $("#snippet ~ [role=status]").textContent = "";
  clearTimeout(writeSnippet.timer);
  // A new frame each time: changing the address of one would add to the browser's history.
  writeSnippet.timer = setTimeout(() => {
    if (form.closest("dialog").open) $("#preview").replaceChildren(frameFor(here));
  }, 400);
  form.closest("dialog").onclose = () => $("#preview").replaceChildren();
}

function becomeEmbedded({ parts }) {
  root.dataset.embed = parts.join(" ");
  new ResizeObserver(() => {
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    parent.postMessage({ wagonbrakeHeight: height }, "*");
  }).observe(document.body);
}

// Resolves when the frame comes into view or is touched. A lecture may hold many.
function seenOrTouched() {
  return new Promise((resolve) => {
    const observer = new IntersectionObserver((entries) => {
      if (entries.some((entry) => entry.isIntersecting && entry.intersectionRect.height > 0)) {
        observer.disconnect();
        resolve();
      }
    });
    observer.observe(document.body);
    for (const touch of ["pointerdown", "focusin"]) addEventListener(touch, resolve, { once: true });
  });
}
