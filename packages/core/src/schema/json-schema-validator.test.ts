import { expect, test } from 'vitest';
import { validateJson } from './json-schema-validator.js';

test('a wrong choice is answered with the choices', () => {
  expect(validateJson({ enum: ['bash', 'zsh'] }, 'bsh')).toEqual({
    issues: [{ message: 'Expected one of "bash","zsh"', path: [] }],
  });
});
