import { type Cell, csvText, oneOf, parseOptions, withCommas } from '@beeyard/core';
import { blocksOf, successAt } from './cells.js';
import { targetShare } from './curves.js';
import { jsonOf, type Results } from './results.js';
import { type Summary, type SummaryOptions, type SummaryRow, summarize } from './summary.js';
import { counted, figure, percent, plain } from './words.js';

export const RESULT_FORMATS = ['table', 'markdown', 'csv', 'runs-csv', 'json'] as const;

export type ResultFormat = (typeof RESULT_FORMATS)[number];

/** Text for people. The first row is the header, and the first `labels` columns hold names. */
export interface Table {
  readonly rows: readonly (readonly string[])[];
  readonly labels: number;
}

/** `'csv'` has a row for each problem and method, `'runs-csv'` one for each run, and `'json'` has everything. */
export function formatResults(results: Results, format: ResultFormat = 'table', options: SummaryOptions = {}): string {
  parseOptions({ format: oneOf(...RESULT_FORMATS) }, { format });
  if (format === 'runs-csv') return csvText(runRows(results));
  const summary = summarize(results, options);
  if (format === 'json') return `${jsonOf({ ...results, summary })}\n`;
  if (format === 'csv') return csvText([COLUMNS, ...summary.rows.map((row) => COLUMNS.map((column) => row[column]))]);

  const tables = [mainTable(results, summary), ...rankingTable(results, summary)];
  const parts =
    format === 'table'
      ? [...tables.map(asText), summary.verdicts.join('\n')]
      : [...tables.map(asMarkdown), summary.verdicts.map((verdict) => `- ${escaped(verdict)}`).join('\n')];
  return `${[captionOf(results), ...parts].filter(Boolean).join('\n\n')}\n`;
}

const COLUMNS = [
  'problem',
  'method',
  'runs',
  'best',
  'betterQuartile',
  'median',
  'worseQuartile',
  'worst',
  'mean',
  'deviation',
  'feasible',
  'success',
  'expectedEffort',
  'targets',
  'evaluations',
  'failures',
  'seconds',
] as const;

function runRows(results: Results): Cell[][] {
  const columns = [
    'problem',
    'method',
    'seed',
    'fitness',
    'violation',
    'evaluations',
    'failures',
    'seconds',
    'error',
  ] as const;
  const rows = blocksOf(results).flatMap(({ problem, cells }) =>
    cells.flat().map((run) => [...columns.map((column) => run[column]), run.reached.length, successAt(run, problem)]),
  );
  return [[...columns, 'targets', 'successAt'], ...rows];
}

export function captionOf({ problems, seeds, unit }: Results): string {
  const budgets = [...new Set(problems.map(({ budget }) => budget))].sort((a, b) => a - b).map(effortText(unit));
  const budget = budgets.length > 1 ? `${budgets[0]} to ${budgets.at(-1)}` : budgets[0];
  const known = problems.filter(({ optimum }) => optimum !== undefined).length;
  const where = known === problems.length ? '' : ', on the problems marked *';
  const values = known === 0 ? '' : ` Values are distances from the optimum${where}.`;
  return `${counted(seeds.length, 'seed')}, up to ${budget} ${unit} a run.${values}`;
}

function effortText(unit: Results['unit']): (effort: number) => string {
  return (effort) => (unit === 'evaluations' && effort < Infinity ? withCommas(Math.round(effort)) : figure(effort, 3));
}

/** Columns that would say nothing are left out. */
export function mainTable({ problems, unit }: Results, { rows }: Summary): Table {
  const facts = new Map(problems.map((problem) => [problem.name, problem]));
  const isMixed = problems.some(({ optimum }) => optimum === undefined);
  const value = (key: 'best' | 'betterQuartile' | 'median' | 'worseQuartile' | 'mean') => (row: SummaryRow) => {
    const { optimum, goal } = facts.get(row.problem) ?? {};
    if (optimum === undefined) return figure(row[key], 7);
    return figure(goal === 'maximize' ? optimum - row[key] : row[key] - optimum, 3);
  };
  const hasTargets = problems.some(({ targets }) => targets.length > 0);
  const mark = ({ problem }: SummaryRow): string => (isMixed && facts.get(problem)?.optimum !== undefined ? ' *' : '');
  const columns: [title: string, spell: (row: SummaryRow) => string, isShown?: boolean][] = [
    ['Problem', (row) => plain(row.problem) + mark(row)],
    ['Method', (row) => plain(row.method)],
    ['Best', value('best')],
    ['25%', value('betterQuartile')],
    ['Median', value('median')],
    ['75%', value('worseQuartile')],
    ['Mean', value('mean')],
    ['Deviation', (row) => figure(row.deviation, 3)],
    ['Feasible', (row) => percent(row.feasible), rows.some(({ feasible }) => feasible < 1)],
    ['Success', (row) => percent(row.success), hasTargets],
    ['ERT', (row) => effortText(unit)(row.expectedEffort), hasTargets],
  ];
  const shown = columns.filter(([, , isShown = true]) => isShown);
  return {
    labels: 2,
    rows: [shown.map(([title]) => title), ...rows.map((row) => shown.map(([, spell]) => spell(row)))],
  };
}

/** With the share of targets at a hundredth, a tenth and the whole of the largest budget. */
function rankingTable(results: Results, { ranking }: Summary): Table[] {
  const { problems, unit } = results;
  if (ranking.length === 0) return [];
  const budget = problems.reduce((most, problem) => Math.max(most, problem.budget), 0);
  const efforts = [budget / 100, budget / 10, budget]
    .map((effort) => (unit === 'evaluations' ? Math.floor(effort) : effort))
    .filter((effort) => effort > 0 && !Number.isNaN(ranking[0].targets));
  const titles = efforts.map(
    (effort, at) => `${at === 0 ? 'Targets ' : ''}by ${effortText(unit)(effort)}${unit === 'seconds' ? ' s' : ''}`,
  );
  const rows = ranking.map(({ method, rank }) => [
    plain(method),
    rank.toFixed(2),
    ...efforts.map((effort) => percent(targetShare(results, method, effort))),
  ]);
  return [{ labels: 1, rows: [['Method', 'Mean rank', ...titles], ...rows] }];
}

/** A name that repeats the one above it is left blank. */
function asText({ rows, labels }: Table): string {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const padded = (cell: string, column: number): string =>
    column < labels ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows
    .map(([first, ...rest], at) => [at > 1 && first === rows[at - 1][0] ? '' : first, ...rest].map(padded).join('  '))
    .join('\n');
}

function asMarkdown({ rows: [header, ...rows], labels }: Table): string {
  const rule = header.map((_, column) => (column < labels ? '---' : '---:'));
  return [header, rule, ...rows.map((row) => row.map(escaped))].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function escaped(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~$#!]/g, '\\$&');
}
