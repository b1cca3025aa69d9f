import { PassThrough } from 'node:stream';

/** Runs a command line in this process, and collects what it prints. */
export async function run(cli, line, host = {}) {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const seen = { stdout: '', stderr: '' };
  for (const [name, stream] of Object.entries({ stdout, stderr })) {
    stream.on('data', (chunk) => {
      seen[name] += chunk;
    });
  }
  const argv = typeof line === 'string' ? line.split(' ') : line;
  const code = await cli.run(argv, { host: { stdout, stderr, env: {}, ...host } });
  return { code, ...seen };
}
