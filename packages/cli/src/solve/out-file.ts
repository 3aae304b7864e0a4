import { access, constants, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { FileError, OptionError, type Result, show } from '@beeyard/core';
import { formatSolution, type Instance, SOLUTION_FORMATS } from '@beeyard/discrete';
import { fileProblem } from '../file-problem.js';

/** Checks now that the answer can be saved, so that no search is wasted, and gives the function that saves it. */
export async function prepareOut(
  file: string,
  input: string,
  instance: Instance,
): Promise<(result: Result<number[]>) => Promise<void>> {
  const formats = SOLUTION_FORMATS[instance.kind];
  const format = formats.find((known) => `.${known}` === extname(file).toLowerCase());
  if (!format || /[\\/]$/.test(file)) {
    const extensions = formats.map((known) => `.${known}`).join(' or ');
    throw new OptionError('--out', `must end in ${extensions} for this problem, got ${show(file)}`);
  }
  const blame = (error: unknown): never => {
    throw new FileError(file, undefined, `cannot be written: ${fileProblem(file, error).problem}`);
  };
  const [existing, source] = await Promise.all([file, input].map((path) => stat(path).catch(() => undefined)));
  if (existing && existing.dev === source?.dev && existing.ino === source.ino) {
    throw new OptionError('--out', `would overwrite the problem, ${input}; choose another name`);
  }
  if (existing && !existing.isFile()) blame('it is not a plain file');
  // A link is written through, not replaced.
  const target = existing ? await realpath(file).catch(blame) : file;
  if (existing) await access(target, constants.W_OK).catch(blame);
  await withDraft(target, '', undefined, async () => {}).catch(blame);
  return (result) =>
    withDraft(target, formatSolution(instance, result, format), existing?.mode, (draft) => rename(draft, target)).catch(
      blame,
    );
}

/** A draft beside the target is renamed over it, so that a reader never meets half a file. */
async function withDraft(
  target: string,
  text: string,
  mode: number | undefined,
  use: (draft: string) => Promise<void>,
): Promise<void> {
  const draft = `${target}.${process.pid}.tmp`;
  try {
    await writeFile(draft, text, { mode, flush: true });
    await use(draft);
  } finally {
    await rm(draft, { force: true });
  }
}
