import { loadPyodide } from "./pyodide.mjs";

const pyodide = await loadPyodide();
for (const wheel of await (await fetch("wheels.json")).json()) {
  const data = await (await fetch(wheel)).arrayBuffer();
  pyodide.unpackArchive(data, "zip", { extractDir: "/lib/python3.14/site-packages" });
}
self.send = (patch, buffers) => postMessage({ patch, buffers });
const page = await pyodide.runPythonAsync(`
import js, panel as pn
from panel.io.pyodide import _convert_json_patch, _link_docs_worker, init_doc, write_doc

init_doc()
field, pane = pn.widgets.TextInput(), pn.pane.HTML("")
field.param.watch(lambda event: setattr(pane, "object", event.new), "value")
pn.Column(field, pane).servable()
page = await write_doc()
doc = pn.state.curdoc

def link():
    _link_docs_worker(doc, js.send, setter="js")

def apply(patch):
    doc.apply_json_patch(_convert_json_patch(patch), setter="js")

page
`);
const apply = pyodide.globals.get("apply");
self.onmessage = ({ data }) => (data ? apply(data) : pyodide.globals.get("link")());
postMessage(page.toJs());
