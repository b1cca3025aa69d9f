import type { HandlerArgs } from '@cleat/core';
import { listWorkspaces } from '@cleat/release/project';
import { completeIdentity, type Given, identityChecks, readIdentity } from './identity.js';
import { listParts } from './parts.js';

type Answers = Given & { without?: string[] | undefined };

const QUESTIONS = [
  ['name', 'What is the project called?'],
  ['scope', 'Under which npm scope is it published?'],
  ['repo', 'Which GitHub repository is it in?'],
  ['author', 'Who is the author?'],
] as const;

/** Asks for each value that the command line left out. */
export async function askForRest(
  root: string,
  given: Answers,
  prompt: HandlerArgs['prompt'],
): Promise<Answers> {
  const current = readIdentity(root);
  const answers = { ...given };
  for (const [field, question] of QUESTIONS) {
    const withAnswer = (value?: string) =>
      completeIdentity(current, { ...answers, [field]: value })[field];
    answers[field] ??= await prompt.text(question, {
      default: withAnswer(),
      validate: (value) => identityChecks[field](withAnswer(value)) ?? true,
    });
  }

  const options = listParts(listWorkspaces(root)).map(({ id }) => ({ value: id, label: id }));
  if (options.length > 0) {
    answers.without ??= await prompt.multiselect('What do you want to drop?', { options });
  }
  return answers;
}
