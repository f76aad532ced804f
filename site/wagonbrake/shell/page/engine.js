// Keeps Python running: starts it from the snapshot, falls back to the plain loader, restarts it.

const MOST_RESTARTS = 3;

const engine = {
  starting: null,
  plain: false,
  restarts: 0,

  // Resolves to a Python that is ready to answer.
  python() {
    return (this.starting ??= this.start());
  },

  async start() {
    root.dataset.state = "loading";
    showWait("start", this.restarts ? "wait.restarting" : "wait.starting");
    try {
      if (!browserIsSupported()) throw new Failure({ kind: "unsupported" });
      const booting = this.boot();
      this.page ??= this.drawPage();
      const [{ python, reply }, drawn] = await Promise.all([booting, this.page]);
      // The page that came with the site will do once, and only if it is the one Python has.
      if (this.everStarted || reply.document !== drawn) await panes.mount(reply.document);
      this.everStarted = true;
      root.dataset.loader = this.plain ? "plain" : "snapshot";
      return python;
    } catch (error) {
      this.fail(error);
      throw error;
    }
  },

  // Panel's page is drawn while Python is still starting.
  async drawPage() {
    const [json] = await Promise.all([packBytes("document"), runScriptPack("bokeh")]);
    const drawn = new TextDecoder().decode(json);
    await panes.mount(drawn);
    return drawn;
  },

  async boot() {
    const python = new Python((dead) => dead.ready && this.restart(dead.failure));
    try {
      python.preload(this.plain ? [] : ["runtime", "snapshot", "native", "content"]);
      const reply = await python.call({ action: "start", plain: this.plain, owners: SITE.owners });
      python.ready = true;
      return { python, reply };
    } catch (error) {
      python.stop();
      const hopeless = error.kind === "unsupported" || (error.pack && error.pack !== "snapshot");
      if (this.plain || hopeless) throw error;
      if (error.pack) notify("snapshot", `${explain(error)} ${say("starting_slowly")}`);
      else console.warn("The snapshot could not be restored; starting the slow way.", error);
      this.plain = true;
      return this.boot();
    }
  },

  restart(failure) {
    if (++this.restarts > MOST_RESTARTS) return this.fail(failure);
    this.starting = null;
    recalculate();
  },

  fail(error) {
    root.dataset.state = "failed";
    showWait("start");
    const offer = error.kind === "unsupported" ? undefined : [say("reload"), () => location.reload()];
    const detail = error instanceof Failure ? error.detail : String(error);
    notify("failure", `${say("not_started")} ${explain(error)}`, { bad: true, offer, detail });
  },

  answered() {
    this.restarts = 0;
    root.dataset.state = "live";
    showWait("start");
  },
};

function browserIsSupported() {
  return ["WebAssembly", "Worker", "DecompressionStream", "MathMLElement"].every((name) => window[name]);
}

// Asks Python about the page as it is now. `extra` adds to the state that is sent.
async function ask(action, { extra = {}, files = new Map(), onProgress } = {}) {
  const { typed, answers, pinned } = work();
  const { topic, language, student } = state;
  const figure = state.figures[topic];
  const json = JSON.stringify({ topic, language, typed, answers, pinned, student, figure, ...extra });
  return (await engine.python()).call({ action, state: json, files }, onProgress);
}
