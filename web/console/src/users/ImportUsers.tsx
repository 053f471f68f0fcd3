import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client';
import { FieldError } from '../api/errors';
import { graphql, type ResultOf } from '../api/graphql';
import { texts, useTexts } from '../texts';
import { Checkbox } from '../ui/fields';
import { FileField } from '../ui/FileField';
import { Form, type Values } from '../ui/Form';
import { Table } from '../ui/Table';
import { toast } from '../ui/Toasts';

const Import = graphql(`
  mutation ImportUsers($file: Base64!, $dryRun: Boolean!, $mustChange: Boolean!) {
    importUsers(file: $file, dryRun: $dryRun, mustChangePassword: $mustChange) {
      applied
      created
      updated
      unchanged
      warnings
      problems {
        line
        column
        message
      }
    }
  }
`);

type Report = ResultOf<typeof Import>['importUsers'];

// A request may have 4 MiB, and base64 adds a third.
const MAX_BYTES = 3_000_000;

/** The file's own bytes: decoding them here would spoil a spreadsheet that is not in UTF-8. */
async function toBase64(file: File): Promise<string> {
  if (file.size > MAX_BYTES) throw new FieldError('file', texts().userImport.tooLarge);
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

/** A dry run always comes first. Only a file that passed it can be imported. */
export function ImportUsers({ onClose }: { onClose: () => void }): ReactNode {
  const t = useTexts();
  const [file, setFile] = useState<File>();
  const [checked, setChecked] = useState<{ file: File; report: Report }>();
  const report = checked?.file === file ? checked?.report : undefined;
  const passed = report?.problems.length === 0;

  async function send({ checked: ticked }: Values): Promise<void> {
    if (!file) return;
    const { importUsers } = await mutate(Import, {
      file: await toBase64(file),
      dryRun: !passed,
      mustChange: ticked('mustChangePassword'),
    });
    setChecked({ file, report: importUsers });
    if (importUsers.applied) {
      toast(t.userImport.done(importUsers.created, importUsers.updated));
      onClose();
    }
  }

  return (
    <Form submit={passed ? t.common.import : t.userImport.check} onSubmit={send} onCancel={onClose}>
      <FileField
        name="file"
        label={t.userImport.file}
        accept=".csv,.xlsx"
        required
        hint={t.userImport.fileHint}
        onChoose={setFile}
      />
      <Checkbox name="mustChangePassword" label={t.userImport.mustChange} />
      {report && <ReportView report={report} />}
    </Form>
  );
}

function ReportView({ report }: { report: Report }): ReactNode {
  const t = useTexts();
  const { created, updated, unchanged, problems, warnings } = report;
  return (
    <>
      {problems.length === 0 ? (
        <p role="status" className="notice good">
          {t.userImport.plan(created, updated, unchanged)}
        </p>
      ) : (
        <>
          <p role="alert" className="notice bad">
            {t.userImport.failed(problems.length)}
          </p>
          <Table
            label={t.userImport.problems}
            columns={[t.userImport.line, t.userImport.column, t.userImport.problem]}
          >
            {problems.map(({ line, column, message }, index) => (
              <tr key={index}>
                <td>{line}</td>
                <td>{column}</td>
                <td lang="en">{message}</td>
              </tr>
            ))}
          </Table>
        </>
      )}
      {warnings.map((warning, index) => (
        <p key={index} className="notice warn" lang="en">
          {warning}
        </p>
      ))}
    </>
  );
}
