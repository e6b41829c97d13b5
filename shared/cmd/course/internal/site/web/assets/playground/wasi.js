// As much of WASI as a compiled command uses: the three standard streams, and an exit.

const BAD_DESCRIPTOR = 8;

/** Thrown through the module, to end it. */
export class Exit extends Error {
  /** @param {number} status */
  constructor(status) {
    super('exit');
    this.status = status;
  }
}

export class Streams {
  /** What the module's addresses are in. @type {WebAssembly.Memory | undefined} */
  memory;
  #unread;
  #write;

  /** @param {string} input @param {(descriptor: 1 | 2, bytes: Uint8Array) => void} write */
  constructor(input, write) {
    this.#unread = new TextEncoder().encode(input);
    this.#write = write;
  }

  /** @type {Record<string, (...args: number[]) => number>} */
  imports = {
    fd_read: (descriptor, list, length, count) => descriptor !== 0 ? BAD_DESCRIPTOR : this.#transfer(list, length, count, (buffer) => {
      const part = this.#unread.subarray(0, buffer.length);
      buffer.set(part);
      this.#unread = this.#unread.subarray(part.length);
      return part.length;
    }),
    fd_write: (descriptor, list, length, count) => descriptor !== 1 && descriptor !== 2 ? BAD_DESCRIPTOR : this.#transfer(list, length, count, (buffer) => {
      this.#write(descriptor, buffer);
      return buffer.length;
    }),
    proc_exit(status) {
      throw new Exit(status);
    },
  };

  /**
   * Goes through a list of buffers, each an address and a size, and stores how many bytes were moved.
   * @param {number} list @param {number} length @param {number} count @param {(buffer: Uint8Array) => number} move
   */
  #transfer(list, length, count, move) {
    const words = new DataView(/** @type {WebAssembly.Memory} */ (this.memory).buffer);
    let moved = 0;
    for (let at = list >>> 0; length-- > 0; at += 8) {
      moved += move(new Uint8Array(words.buffer, words.getUint32(at, true), words.getUint32(at + 4, true)));
    }
    words.setUint32(count >>> 0, moved, true);
    return 0;
  }
}
