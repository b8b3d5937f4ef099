// The paths of `pick` and `omit`.

/** `args` are the arguments after the data, which should be one list of paths. */
export function pathsAmong(args: readonly unknown[]): readonly unknown[] {
  // If extra arguments were ignored, `omit(user, 'id', 'password')` would keep the password.
  if (args.length > 1) throw new TypeError("The paths go in one list, such as ['id', 'name']");
  return Array.isArray(args[0]) ? args[0] : [args[0]];
}
