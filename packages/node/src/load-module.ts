import { fileURLToPath } from 'node:url';
import { codeOf } from './system-error.js';

export type ModuleExports = { default: unknown } & Record<string, unknown>;

/** Node's refusals of JavaScript that jiti can load, such as a file that imports TypeScript. */
const NEEDS_JITI = ['ERR_UNKNOWN_FILE_EXTENSION', 'ERR_MODULE_NOT_FOUND', 'ERR_UNSUPPORTED_DIR_IMPORT'];

/** A JavaScript or TypeScript file, as ES module or CommonJS. One without a default export is its own default. */
export async function loadModule(url: URL): Promise<ModuleExports> {
  const loaded: Record<string, unknown> = await (/\.[cm]?js$/.test(url.pathname) ? natively(url) : compiled(url));
  const main = loaded?.default ?? loaded;
  // An ES module that was compiled to CommonJS has its default export one level down.
  const whole: Record<string, unknown> = Object(main);
  if (whole.__esModule && 'default' in whole) return { ...whole, default: whole.default };
  // CommonJS has its named exports as properties of the one value that it exports.
  return { ...(typeof main === 'function' && main), ...loaded, default: main };
}

function natively(url: URL): Promise<Record<string, unknown>> {
  return import(url.href).catch((error: unknown) => {
    if (error instanceof SyntaxError || NEEDS_JITI.includes(codeOf(error))) return compiled(url);
    throw error;
  });
}

async function compiled(url: URL): Promise<Record<string, unknown>> {
  const { createJiti } = await import('jiti');
  return createJiti(import.meta.url, { fsCache: false, interopDefault: false }).import(fileURLToPath(url));
}
