// Messages above the page, and the line that says what the page is waiting for.

// A notice replaces an earlier one with the same `id`. `offer` is a `[text, function]` button.
function notify(id, text, { bad = false, offer, detail } = {}) {
  dismiss(id);
  const button = (label, onclick) => element("button", { type: "button", onclick }, label);
  const notice = element("div", { className: bad ? "notice bad" : "notice" }, element("p", {}, text));
  notice.dataset.notice = id;
  notice.setAttribute("role", bad ? "alert" : "status");
  if (offer) notice.append(button(offer[0], () => (dismiss(id), offer[1]())));
  const close = button("✕", () => dismiss(id));
  close.className = "close";
  close.setAttribute("aria-label", say("close"));
  notice.append(close);
  if (detail) {
    // The last line of a Python error says what went wrong; the rest is in the console.
    const lastLine = element("code", {}, detail.trim().split("\n").pop().slice(0, 300));
    notice.append(element("details", {}, element("summary", {}, say("details")), lastLine));
  }
  $("#notices").append(notice);
}

function dismiss(...ids) {
  for (const id of ids) $(`[data-notice="${id}"]`)?.remove();
}

const waits = new Map();

// Shows `key` as the reason for a wait, with `[done, total]` if known; no key ends that wait.
function showWait(id, key, progress) {
  if (!key && !waits.has(id)) return;
  if (key) waits.set(id, { key, progress });
  else waits.delete(id);
  drawWait();
}

function drawWait() {
  const wait = [...waits.values()].pop();
  $("#wait").hidden = !wait;
  $("#wait span").textContent = wait ? say(wait.key) : "";
  setProgress($("#wait progress"), wait?.progress);
}

function setProgress(bar, progress) {
  if (progress) bar.value = progress[0] / progress[1];
  else bar.removeAttribute("value");
}
