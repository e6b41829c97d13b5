// Fetching a stage and compiling it.

/** @import {Listing} from './types.js' */

/** @param {string} file @throws unless the host has it. */
export async function get(file) {
  const response = await fetch(file);
  if (!response.ok) throw new Error(`${file} gave status ${response.status}`);
  return response;
}

/**
 * The view of a back end comes with its stage.
 * @type {{graph?: typeof import('./backend/graph.js'), assembly?: typeof import('./backend/assembly.js')}}
 */
export const backEnds = {};

/**
 * @param {Listing} stage
 * @param {(fraction: number) => void} progress
 */
export async function download(stage, progress) {
  if (stage.makes === 'graph') backEnds.graph = await import('./backend/graph.js');
  if (stage.makes === 'assembly') backEnds.assembly = await import('./backend/assembly.js');
  const [peek, body] = /** @type {ReadableStream<Uint8Array<ArrayBuffer>>} */ ((await get(stage.file)).body).tee();
  const reader = peek.getReader();
  const packed = (await reader.read()).value?.[0] === 0x1f; // some hosts have the browser unpack a .gz
  reader.cancel().catch(() => {}); // body reports the same failure
  let received = 0;
  const counted = (packed ? body.pipeThrough(new DecompressionStream('gzip')) : body).pipeThrough(
    new TransformStream({
      transform(chunk, out) {
        progress((received += chunk.length) / stage.size);
        out.enqueue(chunk);
      },
    }),
  );
  return WebAssembly.compile(await new Response(counted).arrayBuffer());
}
