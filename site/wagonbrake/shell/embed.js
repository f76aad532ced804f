// Optional, for a page that embeds wagonbrake: fits each frame's height to its content.
addEventListener("message", (event) => {
  const height = event.data?.wagonbrakeHeight;
  if (!Number.isFinite(height) || height <= 0) return;
  for (const frame of document.querySelectorAll("iframe[data-wagonbrake]")) {
    if (frame.contentWindow === event.source) frame.style.height = `${Math.min(height, 50000)}px`;
  }
});
