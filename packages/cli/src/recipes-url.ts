/** The built form of recipes.ts. The command's code is bundled into dist/cli.js, beside it. */
export const RECIPES = new URL('./recipes.js', import.meta.url);
