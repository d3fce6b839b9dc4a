/** Bad input, or input past a stated limit. The message names the cause and the place. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
