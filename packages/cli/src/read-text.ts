import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { FileError, messageOf } from '@beeyard/core';
import { fileProblem } from './file-problem.js';

const MOST_MEGABYTES = 256;
const MOST_BYTES = MOST_MEGABYTES * 2 ** 20;

/** The text of a file, plain or gzipped, in UTF-8, UTF-16 or Windows-1252. All input is decoded here. */
export async function readText(file: string): Promise<string> {
  const bytes = await buffer(createReadStream(file, { end: MOST_BYTES })).catch((error: unknown) => {
    throw fileProblem(file, error);
  });
  if (bytes.length > MOST_BYTES) throw new FileError(file, undefined, `is over the limit of ${MOST_MEGABYTES} MB`);
  return decode(bytes[0] === 0x1f && bytes[1] === 0x8b ? unzip(file, bytes) : bytes);
}

function unzip(file: string, bytes: Buffer): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: MOST_BYTES });
  } catch (error) {
    throw new FileError(file, undefined, `cannot be unzipped to at most ${MOST_MEGABYTES} MB: ${messageOf(error)}`);
  }
}

function decode(bytes: Buffer): string {
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Streamed, because Node 20's shortcut for a single call decodes Latin-1 instead, which has no € or curly quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}
