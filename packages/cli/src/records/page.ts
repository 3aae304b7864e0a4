// Imported only when a page is asked for, since it holds the chart library.
export { toHtml, toSvgs } from '@beeyard/report';
