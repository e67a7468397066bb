import { lineOf } from '@/app/_client/text';
import { Badge } from '@/app/_ui/badge';
import { List } from '@/app/_ui/list';
import { Notice } from '@/app/_ui/notice';
import { Section } from '@/app/_ui/page-parts';
import type { ImportPreview, ImportStep } from '@/lib/config/api/import';

interface Row {
  title: string;
  badge?: string;
  detail?: string;
  warning?: string;
}

function Rows({ title, rows }: { title: string; rows: Row[] }) {
  if (rows.length === 0) return null;
  return (
    <Section title={`${title} (${rows.length})`}>
      <List>
        {rows.map(({ title, badge, detail, warning }, index) => (
          <li key={index} className="flex items-start justify-between gap-3 px-3 py-2">
            <div className="min-w-0 wrap-anywhere">
              <p className="font-medium">{title}</p>
              {detail && <p className="text-muted text-xs">{detail}</p>}
              {warning && <p className="text-warning text-xs">{warning}</p>}
            </div>
            {badge && <Badge>{badge}</Badge>}
          </li>
        ))}
      </List>
    </Section>
  );
}

export function Preview({ preview, namesFiles }: { preview: ImportPreview; namesFiles: boolean }) {
  const { steps, leftOut, unchanged } = preview;
  const rowsOf = (action: ImportStep['action']) =>
    steps
      .filter((step) => step.action === action)
      .map(({ name, kind, fields, note }) => ({ title: name, badge: kind, detail: fields.join(', '), warning: note }));
  const outcome = steps.length === 0 ? 'This file would change nothing' : 'Nothing changes until you press Import';
  return (
    <>
      <Notice>{lineOf(outcome, unchanged > 0 && `${unchanged} here already`)}</Notice>
      <Rows title="To add" rows={rowsOf('add')} />
      <Rows title="To change" rows={rowsOf('change')} />
      <Rows
        title="Left out"
        rows={leftOut.map(({ what, why, file, line }) => ({
          title: what,
          detail: lineOf(namesFiles && file, why),
          badge: line ? `line ${line}` : undefined,
        }))}
      />
    </>
  );
}
