// Turns a pack's text (gzip in Base85) into bytes. The checksum of gzip exposes a damaged copy.

const BASE85 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";

// Frees a large array now; the collector might leave it for minutes.
const release = (bytes) => bytes.buffer.transfer?.(0);

function decodeBase85(text, length) {
  const worth = new Uint8Array(256);
  for (let digit = 0; digit < 85; digit++) worth[BASE85.charCodeAt(digit)] = digit;
  const words = new DataView(new ArrayBuffer(4 * Math.ceil(length / 4)));
  for (let from = 0, to = 0; to < length; to += 4) {
    let word = 0;
    for (const end = from + 5; from < end; from++) {
      word = (Math.imul(word, 85) + worth[text.charCodeAt(from)]) | 0;
    }
    words.setInt32(to, word);
  }
  return new Uint8Array(words.buffer, 0, length);
}

// `length` is that of the compressed bytes, and `size` that of the unpacked.
async function unpack(text, { length, size }) {
  const packed = decodeBase85(text, length);
  const { readable, writable } = new DecompressionStream("gzip");
  // A failure of the writing comes out of the reader below.
  writeInPieces(writable.getWriter(), packed).catch(() => {});
  const bytes = new Uint8Array(size);
  const reader = readable.getReader();
  let filled = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    bytes.set(piece.value, filled);
    filled += piece.value.length;
    release(piece.value);
  }
  release(packed);
  if (filled !== size) throw new Error("The pack is cut short");
  return bytes;
}

// Written at once, the whole would be unpacked into memory before any of it was read.
async function writeInPieces(writer, bytes, piece = 1 << 19) {
  for (let at = 0; at < bytes.length; at += piece) await writer.write(bytes.subarray(at, at + piece));
  await writer.close();
}
