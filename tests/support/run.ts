import { execFile } from 'node:child_process';

export interface RunOptions {
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly timeout?: number;
}

/** What a user's shell would hold: none of the settings that npm and vitest pass to their children. */
export const userEnv: NodeJS.ProcessEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(VITEST|NODE_ENV$|NODE_PATH$|INIT_CWD$|FORCE_COLOR$|npm_(?!config_)|npm_config_(local_prefix|loglevel|user_agent)$)/.test(
        name,
      ),
  ),
);

/** Runs a command and gives its stdout. Unless it exits with 0 by itself, rejects with all that it printed. */
export function run([name = '', ...args]: readonly string[], options: RunOptions): Promise<string> {
  const { cwd, timeout = 50_000 } = options;
  const env = { ...userEnv, NO_COLOR: '1', ...options.env };
  return new Promise((resolve, reject) => {
    const settings = { cwd, env, timeout, killSignal: 'SIGKILL', maxBuffer: 2 ** 26 } as const;
    const child = execFile(name, args, settings, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const outcome = error.killed
        ? `did not end in ${timeout} ms`
        : `failed (${error.code ?? error.signal})`;
      reject(new Error(`${[name, ...args].join(' ')} ${outcome}\n${stdout}${stderr}`));
    });
    child.stdin?.end();
  });
}
