// Reads a pack's archive; builder/archive.py describes the format.

function readArchive(bytes) {
  let position = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const index = JSON.parse(new TextDecoder().decode(bytes.subarray(4, position)));
  return new Map(index.map(([path, size]) => [path, bytes.subarray(position, (position += size))]));
}

function installFiles(FS, files) {
  const made = new Set();
  for (const [path, data] of files) {
    const folder = `/${path.slice(0, path.lastIndexOf("/"))}`;
    if (!made.has(folder)) FS.mkdirTree(folder);
    made.add(folder);
    FS.writeFile(`/${path}`, data, { canOwn: true });
  }
}
