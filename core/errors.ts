/** A fault that the user can correct. Its message is one line that names the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
