// Compiles src/ with tsc, and assembly/ to WebAssembly.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { joinModules } from './join-modules.js';

const ASC =
  'asc assembly/index.ts -O3 --enable simd --runtime stub --initialMemory 1536 --noAssert --use abort= --disableWarning 112';

function run(command) {
  try {
    execSync(command, { stdio: 'inherit' });
  } catch {
    process.exit(1);
  }
}

// Sources and suites are found by listing dist/, so files of an earlier build must not stay there.
rmSync('dist', { recursive: true, force: true });
run('tsc');
await joinModules();
chmodSync('dist/cli/main.js', 0o755);

// asc takes seconds, and its input seldom changes.
const hash = createHash('sha256').update(ASC).update(readFileSync('node_modules/assemblyscript/package.json'));
for (const file of readdirSync('assembly').sort()) hash.update(readFileSync(`assembly/${file}`));
const cached = `node_modules/.cache/ulpgate/${hash.digest('hex').slice(0, 16)}.wasm`;
if (!existsSync(cached)) run(`${ASC} --outFile ${cached}`);
copyFileSync(cached, 'dist/fast.wasm');
