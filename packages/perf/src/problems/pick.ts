/** The problems with one of the words in their name, or all if there is no word. */
export function pick<Problem extends { readonly name: string }>(
  problems: readonly Problem[],
  words: readonly string[],
): Problem[] {
  const unknown = words.find((word) => !problems.some(({ name }) => name.includes(word)));
  if (unknown !== undefined) throw new Error(`No problem has "${unknown}" in its name.`);
  return problems.filter(({ name }) => words.length === 0 || words.some((word) => name.includes(word)));
}
