export { matchers, type ResultMatchers } from './matchers.js';
export { CANCEL, mockPromptResponses, type PromptResponses } from './scripted-prompts.js';
export { mockShellCommands, type ShellResponses } from './scripted-shell.js';
export { testCLI } from './test-cli.js';
export { type CommandTestOptions, testCommand } from './test-command.js';
export type { TestOptions, TestResult } from './types.js';
