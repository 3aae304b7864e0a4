/** Finds rows by name, whatever its case and spacing. A name that repeats gives its rows in turn. */
export class NameIndex {
  /** For each name, the indexes not yet taken, the first of them last. */
  private readonly free = new Map<string, number[]>();

  constructor(names: readonly string[]) {
    for (let index = names.length - 1; index >= 0; index--) {
      const key = nameKey(names[index]);
      const indexes = this.free.get(key);
      if (indexes) indexes.push(index);
      else this.free.set(key, [index]);
    }
  }

  has(name: string): boolean {
    return this.free.has(nameKey(name));
  }

  take(name: string): number | undefined {
    return this.free.get(nameKey(name))?.pop();
  }
}

export function nameKey(name: string): string {
  return name.normalize().toLowerCase().replace(/\s+/g, ' ');
}
