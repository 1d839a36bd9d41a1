import { vi } from 'vitest';
import { runCommandLine } from '../../cli/program.ts';

/** Runs a command in this process, and gives its exit code and output. */
export async function volbench(...args: string[]) {
  const output = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text) => {
      output[stream] += text;
      return true;
    }),
  );
  try {
    return { code: await runCommandLine(args), ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** The same with --json, for a command that must succeed. */
export async function volbenchJson(...args: string[]) {
  const { code, stdout, stderr } = await volbench(...args, '--json');
  if (code !== 0) throw new Error(`Exit ${code}: ${stderr}`);
  return JSON.parse(stdout);
}
