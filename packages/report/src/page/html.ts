import { markup } from '../markup.js';
import { type AnyRecord, checkRecord } from '../records/record.js';

/** One self-contained page. */
export function toHtml(given: AnyRecord): string {
  const record = checkRecord(given);
  const lines = record.kind === 'run' ? record.answer.map((row) => row.join(': ')) : record.verdicts;
  return markup`<!doctype html><meta charset="utf-8"><title>${record.title}</title>${lines.map((line) => markup`<p>${line}</p>`)}`
    .text;
}
