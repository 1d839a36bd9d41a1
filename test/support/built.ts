import { execFile, execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';

export const ROOT = join(import.meta.dirname, '../..');

const runFolder = process.env.VOLBENCH_TEST_FOLDER ?? mkdtempSync(join(tmpdir(), 'volbench-test-'));
if (!process.env.VOLBENCH_TEST_FOLDER) process.on('exit', () => rmSync(runFolder, { recursive: true, force: true }));

/** A new folder that goes when the run ends. */
export const scratchFolder = () => mkdtempSync(join(runFolder, 'scratch-'));

/** Does the work in whichever test process asks first. The others wait for it, and share its failure. */
export async function oncePerRun(name: string, work: () => Promise<unknown>) {
  const claim = join(runFolder, `${name}.claim`);
  const outcome = join(claim, 'outcome');
  if (mkdirSync(claim, { recursive: true })) {
    const fault = await work().then(() => '', String);
    writeFileSync(`${outcome}.part`, fault);
    renameSync(`${outcome}.part`, outcome);
  }
  while (!existsSync(outcome)) await delay(50);
  const fault = readFileSync(outcome, 'utf8');
  if (fault) throw new Error(fault);
}

/** The folder of a fresh build, laid out as the installed package is. VOLBENCH_BUILD names one to use instead. */
export async function builtApp() {
  if (process.env.VOLBENCH_BUILD) return process.env.VOLBENCH_BUILD;
  const folder = join(runFolder, 'app');
  const args = [join(ROOT, 'scripts/run.js'), 'build', folder];
  await oncePerRun('build', () => promisify(execFile)(process.execPath, args));
  return folder;
}

/** Runs a command that prints the workbench's address, and waits for that line. */
export async function startServing(program: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const child = spawn(program, args, { env: { ...process.env, VOLBENCH_HOME: scratchFolder(), ...env } });
  let stderr = '';
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  const closed = once(child, 'close');
  const [url] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    closed.then(([code]) => Promise.reject(new Error(`The server ended with code ${code}: ${stderr}`))),
  ]);
  return {
    url: url as string,
    pid: child.pid as number,
    stderr: () => stderr,
    /** Gives the exit code and signal. */
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return closed;
    },
  };
}

/** The built `volbench serve`, on a free port. */
export async function startServe(portfolioPath = join(scratchFolder(), 'test.volbench'), env?: NodeJS.ProcessEnv) {
  const launcher = join(await builtApp(), 'bin/volbench.js');
  return startServing(process.execPath, [launcher, 'serve', '--db', portfolioPath, '--port', '0'], env);
}

export function childPids(parent: number) {
  const listing =
    process.platform === 'win32'
      ? execFileSync('powershell', ['-Command', 'gcim Win32_Process | % { "$($_.ProcessId) $($_.ParentProcessId)" }'])
      : execFileSync('ps', ['-A', '-o', 'pid=,ppid=']);
  return String(listing)
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number))
    .flatMap(([pid, ppid]) => (ppid === parent ? [pid] : []));
}

/** A process that has ended but was not yet reaped counts as gone. */
export function isRunning(pid: number) {
  return /^\s*[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout);
}
