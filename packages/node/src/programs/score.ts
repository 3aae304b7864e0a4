/** Fortran writes its exponent with a D. Python's and JSON's words for no value count as NaN. */
const NUMBER = String.raw`[-+−]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?|(?:[iI]nf(?:inity)?|INF(?:INITY)?|[nN][aA][nN]|null|None)\b)`;
const LONE_NUMBER = new RegExp(`^${NUMBER}$`);
/** How NumPy and PyTorch print a number, as in np.float64(0.3) and tensor(0.3). */
const WRAPPER = String.raw`(?:[a-zA-Z][\w.]{0,20}\()?`;
/** What a number is only the beginning of: 0,5 or 1,250.5, 1.2.3, 12:30, 0x1f. It is taken whole, to be refused. */
const COMPOUND = String.raw`[-+]?(?:\d+[,:]\d|\d+\.\d+\.\d|0x[\da-fA-F])[\w.,:]*`;

/** Finds the text of the last score in some whole lines of output. */
export type Finder = (lines: string) => string | undefined;

export function finderOf(metric: string | undefined): Finder {
  if (metric === undefined) return (lines) => lastLineOf(lines) || undefined;
  const name = metric.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const link = String.raw`["']?(?:[ \t]*[:=][ \t]*|[ \t]+)["']?`;
  // So that "loss" is not found in val_loss, val/loss or --loss.
  const pattern = new RegExp(String.raw`(?<![\p{L}\p{N}_./-])${name}${link}${WRAPPER}(${COMPOUND}|${NUMBER})`, 'gu');
  return (lines) => {
    let last: string | undefined;
    for (const [, text] of lines.matchAll(pattern)) last = text;
    return last;
  };
}

/** Nothing if the text is no number. NaN is a number here: it is the program's own word for a failure. */
export function numberOf(text: string): number | undefined {
  if (!LONE_NUMBER.test(text)) return undefined;
  const plain = text.replace('−', '-');
  return Number(/inf/i.test(plain) ? plain.replace(/inf.*/i, 'Infinity') : plain.replace(/d/i, 'e'));
}

function lastLineOf(lines: string): string {
  const text = lines.trimEnd();
  return text.slice(text.lastIndexOf('\n') + 1).trim();
}
