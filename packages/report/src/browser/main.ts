/** The script of a report's page. The build bundles it into one text: see `PAGE_SCRIPT`. */
import { fromJson } from '@beeyard/core';
import { sectionsOf } from '../charts/sections.js';
import type { AnyRecord } from '../records/record.js';
import { Figure } from './figure.js';

// It was checked as the page was written.
const record = fromJson(JSON.parse(document.querySelector('script#record')?.textContent ?? '')) as AnyRecord;
const charts = sectionsOf(record).flatMap((section) => section.charts);
const figures = charts.flatMap((chart) => {
  const node = document.getElementById(chart.name);
  return node ? [new Figure(chart, node, record.title)] : [];
});

const keys = [...document.querySelectorAll<HTMLElement>('[data-focus]')];
for (const key of keys) {
  key.addEventListener('click', () => {
    const chosen = key.ariaPressed === 'true' ? undefined : key.dataset.focus;
    for (const other of keys) other.ariaPressed = String(other.dataset.focus === chosen);
    const focus = chosen === undefined ? undefined : charts[0].legend[Number(chosen)].label;
    for (const figure of figures) figure.change({ focus });
  });
}
