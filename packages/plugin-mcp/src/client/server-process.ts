import { ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import {
  StdioClientTransport,
  type StdioServerParameters,
} from '@modelcontextprotocol/client/stdio';
// The SDK starts the server with this too, and accepts versions that let an argument run commands
// through a batch file. Our range lifts the copy that the two share.
import spawn from 'cross-spawn';

const KEPT_LINES = 20;
/** How long the last output of a server that has exited may take to arrive. */
const DRAIN_MS = 100;

/** On Windows the child may be only the cmd that runs a batch file, such as npx. */
function killTree({ pid }: ChildProcess): boolean {
  const taskkill = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
  return spawn.sync(taskkill, ['/pid', String(pid), '/t', '/f']).status === 0;
}

/** The SDK's transport, for a program that must neither outlive the CLI nor keep it alive. */
export class ServerProcess extends StdioClientTransport {
  /** The end of its stderr, which usually says why it failed. */
  readonly lastLines: string[] = [];
  #closing: Promise<void> | undefined;

  constructor(parameters: StdioServerParameters, log: (line: string) => void) {
    super({ ...parameters, stderr: 'pipe' });
    createInterface({ input: this.stderr as Readable }).on('line', (line) => {
      if (this.lastLines.push(line) > KEPT_LINES) this.lastLines.shift();
      log(line);
    });
  }

  override async start(): Promise<void> {
    await super.start();
    // The SDK offers only the process's id, which says nothing of its exit or its pipes.
    const child: unknown = Reflect.get(this, '_process');
    if (!(child instanceof ChildProcess)) return;
    if (process.platform === 'win32') child.kill = () => killTree(child);
    const kill = () => child.kill();
    const dropPipes = () => {
      for (const pipe of child.stdio) pipe?.destroy();
    };
    process.on('exit', kill);
    child.once('exit', () => {
      process.off('exit', kill);
      // A program that the server has left running may hold them open for ever.
      setTimeout(() => setImmediate(dropPipes), DRAIN_MS).unref();
    });
  }

  /** Every caller waits for the one shutdown, also when the SDK has begun it. */
  override close(): Promise<void> {
    this.#closing ??= super.close();
    return this.#closing;
  }
}
