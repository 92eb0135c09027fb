/** An argument is not one the call accepts. The call has changed nothing. */
export class IllegalArgumentException extends Error {
  override name = 'IllegalArgumentException';
}

/** The timer cannot take this command in its present state. The call has changed nothing. */
export class IllegalStateException extends Error {
  override name = 'IllegalStateException';
}
