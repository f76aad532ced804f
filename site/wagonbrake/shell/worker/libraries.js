// Installs a pack that was loaded on need, keeping no more copies of it than are necessary.
//
// Asked for a shared library, Emscripten copies its file into Python's heap for good, unless the
// file is empty; then it reads it once through `FS.readFile`. SciPy has a hundred libraries, so
// each is installed as an empty file, and handed over and forgotten at that one reading.

const unreadLibraries = new Map();

function serveLibraries(FS) {
  const readFile = FS.readFile;
  FS.readFile = (path, options) => {
    const resolved = FS.lookupPath(path).path;
    const library = unreadLibraries.get(resolved);
    if (!library) return readFile.call(FS, path, options);
    unreadLibraries.delete(resolved);
    // It has been compiled by the time that this runs.
    setTimeout(() => release(library));
    return library;
  };
}

function installLazily(FS, archive) {
  const files = readArchive(archive);
  for (const [path, data] of files) {
    const isLibrary = path.endsWith(".so");
    if (isLibrary) unreadLibraries.set(`/${path}`, data.slice());
    files.set(path, isLibrary ? new Uint8Array(0) : data.slice());
  }
  installFiles(FS, files);
  release(archive);
}
