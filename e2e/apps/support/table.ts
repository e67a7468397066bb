import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Reporter, TestCase, TestResult } from '@playwright/test/reporter';
import { format, resolveConfig } from 'prettier';
import { packageRoot } from '../../../lib/basics/package-root';

const PAGE = join(packageRoot, 'docs/apps.md');
const TABLE = /(?<=<!-- results -->)[^]*(?=<!-- end of results -->)/;
const HEAD = ['| App | Version | How it is built | Result |', '| - | - | - | - |'];

const nameIn = (row: string) => row.split('|')[1]!.trim();

function verdictOf(lost: string | undefined): string {
  if (lost === undefined) return 'Fails';
  return lost === '0' ? 'Works' : `Works; lost requests: ${lost}`;
}

/** Writes a row in the docs for each app that was walked through the proxy, and keeps the other rows. */
export default class TableReporter implements Reporter {
  private readonly rows: string[] = [];

  onTestEnd(test: TestCase, { annotations, status }: TestResult): void {
    const noted = (wanted: string) => annotations.find(({ type }) => type === wanted)?.description;
    const row = noted('row');
    if (!row || status === 'interrupted' || test.parent.project()?.name !== 'proxied') return;
    this.rows.push(`| ${[...JSON.parse(row), verdictOf(noted('lost'))].join(' | ')} |`);
  }

  async onEnd(): Promise<void> {
    if (this.rows.length === 0) return;
    const page = readFileSync(PAGE, 'utf8').replace(TABLE, (table) => {
      const kept = table.trim().split('\n').slice(HEAD.length);
      const rows = [...new Map([...kept, ...this.rows].map((row) => [nameIn(row), row])).values()];
      rows.sort((a, b) => nameIn(a).localeCompare(nameIn(b), 'en'));
      return `\n\n${[...HEAD, ...rows].join('\n')}\n\n`;
    });
    writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
  }
}
