// The form of inputs. It holds text only; Python reads and judges it.

const fields = () => $$("#form .field");
const fieldNamed = (name) => fields().find((field) => field.dataset.name === name);
const controls = (field) => $$("input[name], textarea", field);

function fillForm() {
  const { typed } = work();
  for (const field of fields()) {
    const text = typed[field.dataset.name] ?? field.dataset.default;
    for (const control of controls(field)) {
      if (control.type === "radio") control.checked = control.value === text;
      else control.value = text;
    }
  }
  showFieldsInUse();
  for (const field of fields()) {
    if (field.dataset.name in typed && !field.hidden) unfold(field);
  }
}

function unfold(field) {
  const fold = field.closest("details");
  if (fold) fold.open = true;
}

function showFieldsInUse() {
  const chosen = {};
  for (const field of fields()) {
    const { name, when = "{}" } = field.dataset;
    const used = Object.entries(JSON.parse(when)).every(([on, options]) => options.includes(chosen[on]));
    if (used) chosen[name] = $("input:checked", field)?.value ?? field.dataset.default;
    field.toggleAttribute("data-unused", !used);
    field.hidden = !used || (state.embed?.inputs?.includes(name) === false && !field.matches(".wrong"));
    if (state.embed?.locked.includes(name)) lock(field);
  }
  for (const group of $$("#form fieldset, #form details")) {
    group.hidden = !$(".field:not([hidden])", group);
  }
}

function lock(field) {
  field.classList.add("locked");
  for (const control of $$("input, textarea, button", field)) {
    control[control.matches("[type=text], textarea") ? "readOnly" : "disabled"] = true;
  }
}

function setTyped(field, text) {
  const { name, default: usual } = field.dataset;
  if (text === usual) delete work().typed[name];
  else work().typed[name] = text;
  showFieldsInUse();
  dismiss("undo");
  inputsChanged();
}

// Marks the fields as Python understood them, and returns the problems as whole sentences.
function showUnderstanding({ problems, choices, readings }) {
  for (const field of fields()) {
    const { name } = field.dataset;
    const problem = problems.find((found) => found.field === name)?.text ?? "";
    if (problem || field.matches(".wrong")) {
      field.classList.toggle("wrong", Boolean(problem));
      $(".problem", field).textContent = problem;
      const marked = $("[role=radiogroup]", field) ?? controls(field)[0];
      marked.setAttribute("aria-invalid", Boolean(problem));
    }
    if (problem) unfold(field);
    const reading = readings[name] ?? "";
    if (reading !== (field.reading ?? "")) $(".reading", field).innerHTML = field.reading = reading;
    if (name in choices) {
      for (const option of controls(field)) option.checked = option.value === choices[name];
    }
  }
  showFieldsInUse();
  return problems.map(({ field, text }) => (field ? `${fieldNamed(field).dataset.label}: ${text}` : text));
}

function changeSign(button) {
  const input = $("input", button.parentElement);
  const text = input.value.trim();
  input.value = /^[-−]/.test(text) ? text.slice(1) : `−${text}`;
  setTyped(input.closest(".field"), input.value);
}

function watchForm() {
  $("#form").addEventListener("input", ({ target }) => {
    if (target.name) setTyped(target.closest(".field"), target.value);
  });
}
