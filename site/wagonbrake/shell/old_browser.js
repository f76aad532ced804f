// Runs even where the main script cannot be parsed, so it is written for any browser.
if (!window.wagonbrakeRuns) {
  document.documentElement.setAttribute("data-state", "failed");
  document.getElementById("unsupported").style.display = "block";
}
