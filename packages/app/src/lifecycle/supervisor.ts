// The agreement between an app and `runMain`.

/** What runs an app as a process, and so takes over its errors. */
export interface Supervisor {
  /** Prints a report that no error handler took. */
  print(error: unknown): void;
  /** Whether an error only says that the program is to end, as a closed pipe does. It is then no failure. */
  endsQuietly(error: unknown): boolean;
}

/** What a supervisor may do with its app. */
export interface Supervision {
  /** Ends the app with an error from outside its own work. */
  fail(error: unknown): void;
  /** Whether the app went on without work that would not end. */
  leftWorkBehind(): boolean;
  /** Gives the app's errors back to it. */
  release(): void;
}
