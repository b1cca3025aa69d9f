import type { CleatPlugin } from '@cleat/core/plugin';

type Env = Record<string, string | undefined>;

/** How to recognise one agent. */
export interface AIAgentInfo {
  name: string;
  /** The variables that give it away. By default any one of them is enough. */
  envVars: readonly string[];
  /** Decides in place of `envVars`, for a sign that depends on a variable's value. */
  detect?(env: Env): boolean;
}

/** What `aiAgentPlugin` takes. */
export interface AIDetectPluginOptions {
  /** More agents to look for. One with the name of a known agent replaces it. */
  customAgents?: readonly AIAgentInfo[];
  /** Reports a detected agent on stderr, also without `--verbose`. */
  verbose?: boolean;
}

/** What `aiAgentPlugin` puts in the store. */
export interface AIDetectStore {
  isAIAgent: boolean;
  /** The name of each detected agent. One agent can run another. */
  aiAgents: string[];
  /** The names of the variables that gave them away. */
  aiAgentEnvVars: string[];
}

const KNOWN_AGENTS: readonly AIAgentInfo[] = [
  { name: 'claude', envVars: ['CLAUDECODE', 'CLAUDE_CODE'] },
  { name: 'cursor', envVars: ['CURSOR_AGENT'] },
  { name: 'codex', envVars: ['CODEX_THREAD_ID', 'CODEX_SANDBOX'] },
  { name: 'gemini', envVars: ['GEMINI_CLI'] },
  { name: 'opencode', envVars: ['OPENCODE'], detect: (env) => env.OPENCODE === '1' },
  { name: 'amp', envVars: ['AGENT'], detect: (env) => env.AGENT === 'amp' },
  { name: 'auggie', envVars: ['AUGMENT_AGENT'] },
  { name: 'copilot', envVars: ['COPILOT_AGENT', 'COPILOT_CLI'] },
];

const isOn = (value = '') => !['', '0', 'false'].includes(value.toLowerCase());

/** Detects AI coding agents. A run under one has `agent` set, and its prompts do not wait. */
export function aiAgentPlugin(options: AIDetectPluginOptions = {}): CleatPlugin<AIDetectStore> {
  const { customAgents = [], verbose = false } = options;
  const agents = new Map([...KNOWN_AGENTS, ...customAgents].map((agent) => [agent.name, agent]));
  return {
    name: '@cleat/plugin-ai-detect',
    store: { isAIAgent: false, aiAgents: [], aiAgentEnvVars: [] },
    prepare(run) {
      const { env } = run.host;
      const signsOf = (agent: AIAgentInfo) => agent.envVars.filter((name) => isOn(env[name]));
      const found = [...agents.values()].filter((it) => it.detect?.(env) ?? signsOf(it).length > 0);
      if (found.length === 0) return;

      const aiAgents = found.map(({ name }) => name);
      const aiAgentEnvVars = [...new Set(found.flatMap(signsOf))];
      Object.assign(run.store, { isAIAgent: true, aiAgents, aiAgentEnvVars });
      run.markAgent();
      const signs = aiAgentEnvVars.length > 0 ? ` (${aiAgentEnvVars.join(', ')})` : '';
      run.logger[verbose ? 'info' : 'debug'](`AI agent detected: ${aiAgents.join(', ')}${signs}`);
    },
  };
}
