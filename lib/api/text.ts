import { z } from 'zod';

export const NAME_LENGTH = 100;

// As ranges, since OpenAPI's patterns take no flags and so no \p{Cc}.
// eslint-disable-next-line no-control-regex
const NO_CONTROLS = /^[^\x00-\x1f\x7f-\x9f]*$/;

/** Text that both databases can store. */
export const storableText = z.string().regex(/^[^\0]*$/, 'Remove the NUL character.');

/** One line of plain text, which may be empty. */
export function lineSchema(length: number): z.ZodString {
  return z
    .string()
    .trim()
    .max(length, `Use at most ${length} characters.`)
    .regex(NO_CONTROLS, 'Use no control characters, such as tabs or line breaks.');
}

/** The name that a user gives to something, such as an agent. */
export function nameSchema(thing: string, length = NAME_LENGTH): z.ZodString {
  return lineSchema(length).min(1, `Give the ${thing} a name.`);
}

/** A name as it is read back. One from an older version may hold what `nameSchema` refuses. */
export const storedNameSchema = z.string();
