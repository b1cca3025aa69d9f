import type { Rules } from '../definition/command.js';
import type { Session } from '../execution/session.js';
import { createLogger } from '../output/logger.js';
import type { ValueSource } from '../plugin/contexts.js';
import { type Checked, checkValue } from '../validation/check-value.js';
import type { Supplied } from './collect-flags.js';
import { findValue } from './find-value.js';
import type { Input } from './input.js';

/** What the command line or the caller of `execute` gave. */
export type GivenValues = Record<Input['role'], ReadonlyMap<string, Supplied>>;

export interface Resolution {
  command: string;
  inputs: readonly Input[];
  given: GivenValues;
  sources?: readonly ValueSource[];
  rules?: Rules | undefined;
}

/** Finds and validates every value, and throws one error for all that is wrong. */
export async function resolveInputs(resolution: Resolution, session: Session): Promise<Checked[]> {
  const { command, inputs, given, sources = [], rules } = resolution;
  const checked: Checked[] = [];
  for (const input of inputs) {
    const supplied = await findValue(
      input,
      given[input.role].get(input.key),
      session.host.env,
      sources,
    );
    const result = await checkValue(input, supplied);
    checked.push(result);
    const { secret, deprecated } = input.declaration;
    if (secret) session.secrets.push(supplied?.value, result.value);
    if (deprecated && supplied) {
      const advice = deprecated === true ? '' : ` ${deprecated}`;
      createLogger(session).warn(`${input.name} is deprecated.${advice}`);
    }
  }
  if (checked.some(({ input, supplied }) => !supplied && input.declaration.prompt)) {
    await (await import('../prompt/ask-for-inputs.js')).askForInputs(checked, resolution, session);
  }
  const options = checked.filter(({ input }) => input.role === 'option');
  const broken = rules
    ? await (await import('../validation/check-rules.js')).checkRules(rules, options, command)
    : [];
  if (broken.length > 0 || checked.some(({ issues }) => issues)) {
    const { validationError } = await import('../validation/validation-error.js');
    throw validationError(command, checked, broken, session.secrets);
  }
  return checked;
}

export function valuesOf(
  checked: readonly Checked[],
  role: Input['role'],
): Record<string, unknown> {
  const ofRole = checked.filter(({ input }) => input.role === role);
  return Object.fromEntries(ofRole.map(({ input, value }) => [input.key, value]));
}
