// Turns a pack's text (gzip in Base85) into bytes. The checksum of gzip exposes a damaged copy.

const BASE85 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";

function decodeBase85(text, length) {
  const worth = new Uint8Array(256);
  for (let digit = 0; digit < 85; digit++) worth[BASE85.charCodeAt(digit)] = digit;
  const codes = new TextEncoder().encode(text);
  const words = new DataView(new ArrayBuffer(4 * Math.ceil(length / 4)));
  for (let from = 0, to = 0; to < length; to += 4) {
    let word = 0;
    for (const end = from + 5; from < end; from++) word = (Math.imul(word, 85) + worth[codes[from]]) | 0;
    words.setInt32(to, word);
  }
  return new Uint8Array(words.buffer, 0, length);
}

// `length` is that of the compressed bytes, and `size` that of the unpacked.
async function unpack(text, { length, size }) {
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  // A failure of these two comes out of the reader below.
  writer.write(decodeBase85(text, length)).catch(() => {});
  writer.close().catch(() => {});
  const bytes = new Uint8Array(size);
  const reader = readable.getReader();
  let filled = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    bytes.set(piece.value, filled);
    filled += piece.value.length;
  }
  if (filled !== size) throw new Error("The pack is cut short");
  return bytes;
}
