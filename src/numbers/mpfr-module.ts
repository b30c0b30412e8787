/**
 * Starts the WebAssembly build of MPFR that the gmp-wasm package holds. The package's own loader unpacks it in
 * JavaScript, which takes three times as long. This one relies on the package's layout, so its version is pinned.
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { inflateRawSync } from 'node:zlib';

/** `r_NAME` is MPFR's `mpfr_NAME`, on addresses in `memory`. `r_t` allocates an `mpfr_t`. */
export type MpfrExports = Record<`r_${string}`, (...operands: number[]) => number> & {
  readonly memory: WebAssembly.Memory;
  g_malloc(bytes: number): number;
  g_free(address: number): void;
  _initialize(): void;
};

const OPENING = "const gmpWasm = '";

function unpack(): Uint8Array<ArrayBuffer> {
  const script = readFileSync(createRequire(import.meta.url).resolve('gmp-wasm'));
  const start = script.indexOf(OPENING) + OPENING.length;
  if (start < OPENING.length) throw new Error('the installed gmp-wasm is not the version that ulpgate depends on');
  const packed = Buffer.from(script.toString('latin1', start, script.indexOf("'", start)), 'base64');
  return inflateRawSync(packed, { chunkSize: 1 << 20 });
}

/** MPFR prints or exits only when one of its assertions fails. */
function abort(): never {
  throw new Error('MPFR stopped with a fatal error');
}

export function startMpfr(): MpfrExports {
  const instance = new WebAssembly.Instance(new WebAssembly.Module(unpack()), {
    env: { emscripten_notify_memory_growth: () => {} },
    wasi_snapshot_preview1: { proc_exit: abort, fd_write: abort, fd_seek: abort, fd_close: abort },
  });
  const exports = instance.exports as unknown as MpfrExports;
  exports._initialize();
  return exports;
}
