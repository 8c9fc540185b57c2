/** Renders errors to stderr, in order. The renderer is only loaded for the first. */
export class ErrorPrinter {
  #queue = Promise.resolve();
  #hasPrinted = false;

  get hasPrinted(): boolean {
    return this.#hasPrinted;
  }

  print(error: unknown): void {
    this.#hasPrinted = true;
    this.#queue = this.#queue.then(() => render(error));
  }

  /** Resolves when the program's output and every error so far have been written. */
  async flush(): Promise<void> {
    await flushed(process.stdout);
    await this.#queue;
    await flushed(process.stderr);
    // A rejection or a broken pipe from the app's last turn is raised in the next.
    await new Promise((resolve) => setImmediate(resolve));
    await this.#queue;
  }
}

async function flushed(stream: NodeJS.WriteStream): Promise<void> {
  if (stream.writableLength) await new Promise((resolve) => stream.write('', resolve));
}

async function render(error: unknown): Promise<void> {
  try {
    const renderer = await import('@orrery/diagnostics/render');
    process.stderr.write(`${renderer.render(error)}\n`);
  } catch {
    // The renderer could not be loaded, as when file descriptors have run out.
    console.error(error);
  }
}
