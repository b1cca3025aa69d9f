import { Readable, Writable } from 'node:stream';
import type { HandlerArgs, Host } from '@cleat/core';
import type { CallToolResult, Progress } from '@modelcontextprotocol/server';
import type { OfferedTool } from './describe-tools.js';
import { type CallScope, calls, ExitRequest } from './guard-process.js';
import { explainFailure, readInput } from './read-input.js';
import { createProgressReporter } from './report-progress.js';
import { createTranscript } from './transcript.js';

export interface ToolRequest {
  input: Record<string, unknown>;
  signal: AbortSignal;
  /** Sends a report, if the client has asked for them. */
  notify: (report: Progress) => void;
}

/** A handler can report a failure by setting the exit code of the process, which all calls share. */
function takeExitCode(): number {
  const code = Number(process.exitCode ?? 0);
  if (code !== 0) process.exitCode = 0;
  return code;
}

/** Runs a command for a client, with streams of its own. It never rejects. */
export async function callTool(
  tool: OfferedTool,
  request: ToolRequest,
  server: HandlerArgs,
): Promise<CallToolResult> {
  const transcript = createTranscript();
  const controller = new AbortController();
  const cancel = () => controller.abort(request.signal.reason);
  if (request.signal.aborted) cancel();
  request.signal.addEventListener('abort', cancel);
  let ending: { reason: unknown } | undefined;
  const scope: CallScope = {
    isOver: false,
    stdout: transcript.stdout,
    // A reason with an exit code is what the run then rejects with, its secrets masked.
    stop: (message, exitCode) => controller.abort(Object.assign(new Error(message), { exitCode })),
  };
  const host: Partial<Host> = {
    stdin: Readable.from([]),
    stdout: transcript.stdout,
    stderr: new Writable({
      write(chunk: Buffer, _encoding, done) {
        server.host.stderr.write(chunk);
        done();
      },
    }),
    terminal: { isInteractive: false, supportsColor: false, supportsMouse: false },
    onOutput: transcript.onOutput,
    onPrompt: () => undefined,
    onProgress: createProgressReporter((report) => {
      if (!scope.isOver && !controller.signal.aborted) request.notify(report);
    }),
  };

  try {
    const values = readInput(tool, request.input);
    const { signal } = controller;
    await calls.run(scope, () =>
      server.cli.execute(tool.path, {
        ...values,
        inheritFlags: true,
        format: 'json',
        host,
        signal,
      }),
    );
  } catch (reason) {
    ending = { reason };
  }
  scope.isOver = true;
  const code = takeExitCode();
  if (code !== 0) ending ??= { reason: new ExitRequest(code) };
  const succeeded = !ending || (ending.reason as Partial<ExitRequest> | undefined)?.exitCode === 0;
  return transcript.result(succeeded ? undefined : explainFailure(ending?.reason, tool));
}
