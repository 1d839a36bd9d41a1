import { Check, Copy, Download } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { ExportFormat } from '../../../engine/report/api.ts';
import type { Table } from '../../../present/report.ts';
import { Button } from '../controls/buttons.tsx';
import { Menu, MenuItem } from '../controls/Menu.tsx';
import { toast, toastFailure } from '../controls/toasts.tsx';
import { copyTable, EXPORT_FORMATS, type ExportContent, exportContent, tableContent } from '../data/saving.ts';
import { useFullTitle } from '../data/subject.ts';

const CONFIRM_MS = 1600;

export function ExportMenu({ trigger, content }: { trigger: ReactElement; content(): ExportContent }): ReactNode {
  return (
    <Menu trigger={trigger}>
      {EXPORT_FORMATS.map(({ format, title }) => (
        <MenuItem key={format} hint={`.${format}`} onSelect={() => exportContent(content(), format)}>
          {title}
        </MenuItem>
      ))}
    </Menu>
  );
}

/** Exports a table that is too long to show. It is asked of the engine only then. */
export function DataMenu({ label, table }: { label: string; table(): Promise<Table> }): ReactNode {
  async function save(format: ExportFormat): Promise<void> {
    try {
      const data = await table();
      await exportContent(tableContent(data, data.title), format);
    } catch (error) {
      toastFailure('Could not export', error);
    }
  }
  return (
    <Menu trigger={<Button icon={Download}>{label}</Button>}>
      <MenuItem hint=".xlsx" onSelect={() => save('xlsx')}>
        Excel workbook
      </MenuItem>
      <MenuItem hint=".csv" onSelect={() => save('csv')}>
        CSV
      </MenuItem>
    </Menu>
  );
}

/** Copy and Export. The table is built only when one of them is used. */
export function TableActions({ title, table }: { title: string; table(): Table }): ReactNode {
  const [copied, setCopied] = useState(false);
  const fullTitle = useFullTitle();

  function copy(): void {
    if (copyTable(table())) {
      setCopied(true);
      setTimeout(() => setCopied(false), CONFIRM_MS);
    } else {
      toast({
        title: 'Could not copy',
        detail: 'The clipboard is closed to this page. Export instead.',
        failure: true,
      });
    }
  }

  function content(): ExportContent {
    const shown = table();
    return tableContent(shown, fullTitle(shown.title));
  }

  return (
    <>
      <Button
        variant="quiet"
        small
        icon={copied ? Check : Copy}
        aria-label={`${copied ? 'Copied' : 'Copy'} ${title}`}
        onClick={copy}
      >
        <span aria-live="polite">{copied ? 'Copied' : 'Copy'}</span>
      </Button>
      <ExportMenu
        content={content}
        trigger={
          <Button variant="quiet" small icon={Download} aria-label={`Export ${title}`}>
            Export
          </Button>
        }
      />
    </>
  );
}
