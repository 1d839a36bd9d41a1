// Loaded into Electron's installer, which is silent for 30 s, has no time limit, and reports any fault as "fetch failed".
const STALL_MS = 30_000;
const STEP_BYTES = 10e6;

const plainFetch = globalThis.fetch;

/**
 * @param {number} bytes
 * @returns {number}
 */
const megabytes = (bytes) => Math.round(bytes / 1e6);

globalThis.fetch = async (url, options) => {
  const { host } = new URL(String(url));
  console.log(`Fetching Electron from ${host}, this once. To do without it, press Ctrl+C and run "volbench serve".`);
  // A slow download may take as long as it needs. Only a silent one is given up.
  const stalled = new AbortController();
  const watch = setTimeout(() => stalled.abort(new Error(`${host} sent nothing for ${STALL_MS / 1000} s`)), STALL_MS);
  watch.unref();
  const response = await plainFetch(url, { ...options, signal: stalled.signal }).catch((error) => {
    throw new Error(error.cause?.message || error.cause?.code || error.message);
  });
  if (!response.ok || !response.body) return response;

  const total = Number(response.headers.get('content-length'));
  let received = 0;
  const counter = new TransformStream({
    transform(chunk, output) {
      watch.refresh();
      const step = Math.floor(received / STEP_BYTES);
      received += chunk.length;
      if (Math.floor(received / STEP_BYTES) > step) {
        console.log(`  ${megabytes(received)}${total ? ` of ${megabytes(total)}` : ''} MB`);
      }
      output.enqueue(chunk);
    },
    flush: () => clearTimeout(watch),
  });
  return new Response(response.body.pipeThrough(counter), response);
};
