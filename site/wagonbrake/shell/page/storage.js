// Keeps the work in the browser, where that is allowed. An embedded page keeps nothing, so that
// it shows the instructor's values and leaves the student's own work alone.

const STORAGE_PREFIX = "wagonbrake.1.";

const isTexts = (value) =>
  value?.constructor === Object && Object.values(value).every((text) => typeof text === "string");

function stored(key) {
  try {
    return state.embed ? null : JSON.parse(localStorage.getItem(STORAGE_PREFIX + key));
  } catch {
    return null;
  }
}

function store(key, value) {
  if (state.embed) return;
  try {
    localStorage.setItem(STORAGE_PREFIX + key, JSON.stringify(value));
    dismiss("storage");
  } catch {
    if (!store.warned) notify("storage", say("no_storage"));
    store.warned = true;
  }
}

function storedWork(topic) {
  const { typed, answers } = stored(`work.${topic}`) ?? {};
  return { typed: isTexts(typed) ? typed : {}, answers: isTexts(answers) ? answers : {} };
}

function saveWork() {
  const { typed, answers } = work();
  store(`work.${state.topic}`, { typed, answers });
}
