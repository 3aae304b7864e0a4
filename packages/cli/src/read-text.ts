import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { FileError, messageOf, OptionError, show } from '@beeyard/core';
import { reasonOf } from '@beeyard/node';
import { printable } from './output.js';

const MOST_MEGABYTES = 256;
const MEGABYTE = 2 ** 20;

/** The text of a file, plain or gzipped, in UTF-8, UTF-16 or else `codePage`. All input is decoded here. */
export async function readText(file: string, codePage?: string, mostMegabytes = MOST_MEGABYTES): Promise<string> {
  const legacy = legacyDecoder(codePage ?? 'windows-1252');
  const bytes = await readBytes(file, mostMegabytes * MEGABYTE).catch((error: unknown) => {
    throw new FileError(file, undefined, reasonOf(error));
  });
  if (!bytes) throw new FileError(file, undefined, `is over the limit of ${mostMegabytes} MB`);
  const plain = bytes[0] === 0x1f && bytes[1] === 0x8b ? unzip(file, bytes, mostMegabytes) : bytes;
  const unicode = asUnicode(plain, codePage === undefined);
  if (unicode !== undefined) return unicode;
  const text = legacy(plain);
  // Western words do not have so many accented letters in a row.
  if (codePage === undefined && /\P{ASCII}{4}/u.test(text) && !text.includes('\0')) {
    const advice = 'if names look wrong, give its code page, as in --encoding windows-1251';
    process.stderr.write(`beeyard: ${printable(file)} was read as Windows-1252; ${advice}\n`);
  }
  return text;
}

/** Nothing if there are more than `most`. A pipe does not tell its size beforehand. */
async function readBytes(file: string, most: number): Promise<Buffer | undefined> {
  if ((await stat(file)).size > most) return undefined;
  const bytes = Buffer.concat(await createReadStream(file, { end: most }).toArray());
  return bytes.length > most ? undefined : bytes;
}

function unzip(file: string, bytes: Buffer, mostMegabytes: number): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: mostMegabytes * MEGABYTE });
  } catch (error) {
    const problem =
      error instanceof RangeError
        ? `is over the limit of ${mostMegabytes} MB when unzipped`
        : `cannot be unzipped: ${messageOf(error)}`;
    throw new FileError(file, undefined, problem);
  }
}

function legacyDecoder(codePage: string): (bytes: Buffer) => string {
  try {
    const decoder = new TextDecoder(codePage);
    // Streamed, because Node 20's shortcut for a single call decodes Latin-1 instead, which has no € or curly quotes.
    return (bytes) => decoder.decode(bytes, { stream: true });
  } catch {
    throw new OptionError(
      '--encoding',
      `must be a code page such as windows-1251, gbk or shift_jis, got ${show(codePage)}`,
    );
  }
}

/** With `lenient`, UTF-8 may have stray bytes, if its sound characters outnumber them. */
function asUnicode(bytes: Buffer, lenient: boolean): string | undefined {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  const text = new TextDecoder().decode(bytes);
  if (isUtf8(bytes)) return text;
  const count = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  return lenient && count(/\P{ASCII}/gu) > 2 * count(/\uFFFD/g) ? text : undefined;
}
