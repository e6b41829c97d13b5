// As much of WASI as a compiled command uses: the three standard streams, and an exit.

const BAD_DESCRIPTOR = 8;

/** Thrown through the module to end it, with the status as its cause. */
export class Exit extends Error {}

/**
 * @param {string} input
 * @param {(descriptor: 1 | 2, bytes: Uint8Array) => void} write
 * @param {() => WebAssembly.Memory} memory of the module that is running.
 * @returns {Record<string, (...args: number[]) => number>}
 */
export function wasi(input, write, memory) {
  let unread = new TextEncoder().encode(input);

  /**
   * Goes through a list of buffers, each an address and a size, and stores how many bytes were moved.
   * @param {number} list @param {number} length @param {number} count @param {(buffer: Uint8Array) => number} move
   */
  function transfer(list, length, count, move) {
    const words = new DataView(memory().buffer);
    let moved = 0;
    for (let at = list >>> 0; length-- > 0; at += 8) {
      moved += move(new Uint8Array(words.buffer, words.getUint32(at, true), words.getUint32(at + 4, true)));
    }
    words.setUint32(count >>> 0, moved, true);
    return 0;
  }

  return {
    fd_read: (descriptor, list, length, count) => descriptor !== 0 ? BAD_DESCRIPTOR : transfer(list, length, count, (buffer) => {
      const part = unread.subarray(0, buffer.length);
      buffer.set(part);
      unread = unread.subarray(part.length);
      return part.length;
    }),
    fd_write: (descriptor, list, length, count) => descriptor !== 1 && descriptor !== 2 ? BAD_DESCRIPTOR : transfer(list, length, count, (buffer) => {
      write(descriptor, buffer);
      return buffer.length;
    }),
    proc_exit(status) {
      throw new Exit('exit', { cause: status });
    },
  };
}
