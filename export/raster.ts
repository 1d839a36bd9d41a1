import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { sans, withFallbackFonts } from './fonts.ts';

/** About 215 dots an inch on the page. */
const ZOOM = 2;

await initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));

export function toPng(picture: string): Uint8Array {
  const { svg, faces } = withFallbackFonts(picture);
  const fontBuffers = faces.map(({ files }) => readFileSync(files.normal));
  const renderer = new Resvg(svg, {
    fitTo: { mode: 'zoom', value: ZOOM },
    font: { fontBuffers, defaultFontFamily: sans().family },
  });
  const image = renderer.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    renderer.free();
  }
}
