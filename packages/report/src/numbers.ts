const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** For reading: with commas, a true minus and at most so many digits, but a whole number in full. */
export function spellNumber(value: number, digits = 6): string {
  if (Number.isNaN(value)) return '–';
  const size = Math.abs(value);
  const sign = value < 0 ? '−' : '';
  if (size === Infinity) return `${sign}∞`;
  if (size >= 1e15 || (size < 1e-4 && size > 0)) return sign + size.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
  const [whole, fraction] = String(size >= 10 ** digits ? Math.round(size) : Number(size.toPrecision(digits))).split(
    '.',
  );
  return sign + whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

/** Short, for an axis: 20k, 1.5M. */
export function spellShort(value: number): string {
  const thousands = Math.floor(Math.log10(Math.abs(value)) / 3);
  const suffix = ['', 'k', 'M', 'G', 'T'][thousands];
  return suffix ? spellNumber(value / 1000 ** thousands, 12) + suffix : spellNumber(value, 12);
}

export function spellPower(exponent: number, asPower: boolean): string {
  if (!asPower || exponent === 0) return spellShort(Number(`1e${exponent}`));
  return `10${String(exponent)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;
}

/** Of the finite values. It is [Infinity, -Infinity] if there are none. */
export function extent(values: Iterable<number>): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return [low, high];
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}
