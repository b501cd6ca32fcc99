/** Bad input. The message names the file, the key, the cause and the mend; the command exits with 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Work that could not finish, for a cause outside the product. The command exits with 1, with no stack trace. */
export class WorkError extends Error {
  override readonly name = 'WorkError';
}
