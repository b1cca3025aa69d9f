import spawn from 'cross-spawn';

export interface RunOptions {
  cwd: string;
  /** Replaces the environment. */
  env?: NodeJS.ProcessEnv;
  signal?: AbortSignal;
}

/** Runs a program without a shell and resolves to its stdout. A failure carries all its output. */
export function run(program: string, args: string[], options: RunOptions): Promise<string> {
  const { cwd, env, signal } = options;
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd, env, signal, stdio: ['ignore', 'pipe', 'pipe'] });
    let stdout = '';
    let output = '';
    child.stdout?.setEncoding('utf8').on('data', (text: string) => {
      stdout += text;
      output += text;
    });
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      output += text;
    });
    child.on('error', reject).on('close', (code) => {
      if (code === 0) resolve(stdout);
      else reject(new Error(`\`${[program, ...args].join(' ')}\` failed:\n${output.trim()}`));
    });
  });
}

/** Runs a tool that is installed under `cwd`. It never downloads one. */
export function runTool(tool: string, args: string[], options: RunOptions): Promise<string> {
  return run('npm', ['exec', '--no', '--', tool, ...args], options);
}

/** The registry that npm is set to use, with a final slash. */
export async function configuredRegistry(options: RunOptions): Promise<string> {
  return (await run('npm', ['config', 'get', 'registry'], options)).trim().replace(/\/?$/, '/');
}
