import type { CheckReport, Finding } from '@beeyard/spaces';
import { EXIT } from './exit.js';
import { printable, toJsonLine } from './output.js';

/** Prints what `checkContext` found, and sets the exit status. */
export function printCheck(report: CheckReport, asJson = false): void {
  const text = report.findings.map(describe).join('\n') || 'No fault was found.\n';
  process.stdout.write(asJson ? toJsonLine(report) : printable(text));
  process.exitCode = report.ok ? EXIT.done : EXIT.failed;
}

function describe({ severity, method, problem, example, fix }: Finding): string {
  return `${severity}: ${method} ${problem}\n  Case: ${example}\n  Fix:  ${fix}\n`;
}
