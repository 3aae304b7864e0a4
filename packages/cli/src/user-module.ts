import { realpath, stat } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { FileError, messageOf, RunError } from '@beeyard/core';
import { fileProblem } from './file-problem.js';

/** A user's JavaScript or TypeScript file, as ES module or CommonJS. */
export class UserModule {
  private constructor(
    readonly file: string,
    private readonly path: string,
  ) {}

  static async find(file: string): Promise<UserModule> {
    const path = await realpath(file).catch((error: unknown) => {
      throw fileProblem(file, error);
    });
    if ((await stat(path)).isDirectory()) throw new FileError(file, undefined, 'is a folder, not a file');
    return new UserModule(file, path);
  }

  /** The library checks the named exports when it is given them as options. */
  async exports<Named>(): Promise<{ default: unknown } & Partial<Named>> {
    const { createJiti } = await import('jiti');
    try {
      const loaded = await createJiti(import.meta.url, { fsCache: false, interopDefault: false }).import<
        Partial<Named> & { default?: unknown }
      >(this.path);
      // CommonJS has its named exports as properties of the one value that it exports.
      const main = loaded?.default ?? loaded;
      return { ...(typeof main === 'function' && main), ...loaded, default: main };
    } catch (error) {
      throw new FileError(this.file, this.lineOf(error), `cannot be loaded: ${messageOf(error).split('\n')[0].trim()}`);
    }
  }

  /** Points a run's error at the line of this module that threw. No stack trace is shown, so this stands in for it. */
  readonly locate = (error: unknown): never => {
    const line = error instanceof RunError ? this.lineOf(error.cause) : undefined;
    if (error instanceof RunError && line) error.message = `${this.file}:${line}: ${error.message}`;
    throw error;
  };

  private lineOf(error: unknown): number | undefined {
    const trace = error instanceof Error ? `${error.message}\n${error.stack}` : '';
    const [, rest = ''] = trace.replaceAll(pathToFileURL(this.path).href, this.path).split(`${this.path}:`);
    return Number.parseInt(rest, 10) || undefined;
  }
}
