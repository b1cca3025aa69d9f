import { PassThrough } from 'node:stream';
import { createCLI } from '@cleat/core';
import { expect, test, vi } from 'vitest';
import { aiAgentPlugin } from './index.js';

const terminal = () => Object.assign(new PassThrough({ encoding: 'utf8' }), { isTTY: true });

/** Returns how to run one CLI at a terminal, with no variables but those given. */
function createProbe(options?) {
  const cli = createCLI({
    name: 'app',
    plugins: [aiAgentPlugin(options)],
    root: { handler: ({ agent, format, context }) => ({ agent, format, ...context.store }) },
  });
  return async (env) => {
    const host = { env, stdout: terminal(), stderr: terminal() };
    const seen = await cli.execute('', { host });
    return { ...seen, stdout: host.stdout.read(), stderr: host.stderr.read() };
  };
}

const person = { agent: false, format: 'text', isAIAgent: false, aiAgents: [], aiAgentEnvVars: [] };

test.each([
  ['CLAUDECODE', '1', 'claude'],
  ['CLAUDE_CODE', 'true', 'claude'],
  ['CURSOR_AGENT', '1', 'cursor'],
  ['CODEX_THREAD_ID', 'f3a1', 'codex'],
  ['CODEX_SANDBOX', 'seatbelt', 'codex'],
  ['GEMINI_CLI', '1', 'gemini'],
  ['OPENCODE', '1', 'opencode'],
  ['AGENT', 'amp', 'amp'],
  ['AUGMENT_AGENT', '1', 'auggie'],
  ['COPILOT_AGENT', '1', 'copilot'],
  ['COPILOT_CLI', '1', 'copilot'],
])('%s=%s means %s, even at a terminal', async (variable, value, name) => {
  expect(await createProbe()({ [variable]: value })).toEqual({
    agent: true,
    format: 'json',
    isAIAgent: true,
    aiAgents: [name],
    aiAgentEnvVars: [variable],
    stdout: null,
    stderr: null,
  });
});

test.each([
  {},
  { CLAUDECODE: '' },
  { CLAUDECODE: '0' },
  { GEMINI_CLI: 'False' },
  { OPENCODE: '/opt/opencode' },
  { AGENT: 'build-7' },
])('%j means a person', async (env) => {
  expect(await createProbe()(env)).toMatchObject(person);
});

test('each run reads its own variables, and nothing of the process or of an earlier run', async () => {
  vi.stubEnv('GEMINI_CLI', '1');
  const probe = createProbe();
  expect(await probe({ CLAUDECODE: '1', CODEX_SANDBOX: 'x', CODEX_THREAD_ID: 'y' })).toMatchObject({
    aiAgents: ['claude', 'codex'],
    aiAgentEnvVars: ['CLAUDECODE', 'CODEX_THREAD_ID', 'CODEX_SANDBOX'],
  });
  expect(await probe({})).toMatchObject(person);
  vi.unstubAllEnvs();
});

test('custom agents are added, and replace a known one of the same name', async () => {
  const probe = createProbe({
    customAgents: [
      { name: 'helper', envVars: ['HELPER'] },
      { name: 'bot', envVars: ['RUNNER'], detect: (env) => env.RUNNER === 'bot' },
      { name: 'cursor', envVars: [] },
    ],
  });
  expect(await probe({ HELPER: '1', RUNNER: 'bot' })).toMatchObject({
    aiAgents: ['helper', 'bot'],
    aiAgentEnvVars: ['HELPER', 'RUNNER'],
  });
  expect(await probe({ RUNNER: 'cron', CURSOR_AGENT: '1' })).toMatchObject(person);
});

test('verbose names the agent and the variable on stderr, but not its value', async () => {
  expect(await createProbe({ verbose: true })({ CODEX_THREAD_ID: 'f3a1' })).toMatchObject({
    stdout: null,
    stderr: 'AI agent detected: codex (CODEX_THREAD_ID)\n',
  });
});

test('under an agent, a prompt at a terminal takes its default or fails, and never waits', async () => {
  const ask = (handler) => {
    const stdin = Object.assign(terminal(), { setRawMode: vi.fn() });
    const host = { env: { CLAUDECODE: '1' }, stdin, stdout: terminal(), stderr: terminal() };
    return createCLI({ plugins: [aiAgentPlugin()], root: { handler } }).execute('', { host });
  };
  expect(await ask(({ prompt }) => prompt('Name?', { default: 'Ada' }))).toBe('Ada');
  await expect(ask(({ prompt }) => prompt.confirm('Delete all?'))).rejects.toThrow('Delete all?');
});
