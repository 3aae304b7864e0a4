/** Pixels of a PNG for each pixel of its chart: enough for print. */
const SHARPNESS = 3;
const DOWNLOAD_MS = 60_000;

export function saveSvg(svg: string, name: string): void {
  download(svgFile(svg), `${name}.svg`);
}

export async function savePng(svg: string, name: string): Promise<void> {
  const image = new Image();
  image.src = URL.createObjectURL(svgFile(svg));
  await image.decode();
  const canvas = new OffscreenCanvas(SHARPNESS * image.width, SHARPNESS * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  download(await canvas.convertToBlob(), `${name}.png`);
}

function svgFile(svg: string): Blob {
  return new Blob([svg], { type: 'image/svg+xml' });
}

function download(file: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MS);
}
