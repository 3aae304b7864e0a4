// Only with `export *` does the bundler see that recording needs none of the charts.
export * from './page/html.js';
export * from './recording/index.js';
export * from './records/index.js';
export * from './svg/to-svgs.js';
