import { type ReactNode, useState } from 'react';
import { mutate } from '../api/client';
import { FieldError } from '../api/errors';
import { graphql, type ResultOf } from '../api/graphql';
import { Field } from '../ui/fields';
import { Form } from '../ui/Form';
import { Table } from '../ui/Table';
import { toast } from '../ui/Toasts';
import { count } from '../ui/words';

const Import = graphql(`
  mutation ImportUsers($file: Base64!, $dryRun: Boolean!) {
    importUsers(file: $file, dryRun: $dryRun) {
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
  if (file.size > MAX_BYTES)
    throw new FieldError('file', 'The file is over 3 MB. Split it, or use `portero users import`.');
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

/** A dry run always comes first. Only a file that passed it can be imported. */
export function ImportUsers({ onClose }: { onClose: () => void }): ReactNode {
  const [file, setFile] = useState<File>();
  const [checked, setChecked] = useState<{ file: File; report: Report }>();
  const report = checked?.file === file ? checked?.report : undefined;
  const passed = report?.problems.length === 0;

  async function send(): Promise<void> {
    if (!file) return;
    const { importUsers } = await mutate(Import, { file: await toBase64(file), dryRun: !passed });
    setChecked({ file, report: importUsers });
    if (importUsers.applied) {
      toast(`Imported: ${importUsers.created} created, ${importUsers.updated} updated.`);
      onClose();
    }
  }

  return (
    <Form submit={passed ? 'Import' : 'Check file'} onSubmit={send} onCancel={onClose}>
      <Field
        name="file"
        label="CSV or Excel file"
        type="file"
        accept=".csv,.xlsx"
        required
        hint="It needs a header row with a nick column. An export shows the other columns."
        onClick={(event) => {
          // Choosing the same file again, once mended, is no change unless the field was emptied.
          event.currentTarget.value = '';
          setFile(undefined);
        }}
        onChange={(event) => setFile(event.target.files?.[0])}
      />
      {report && <ReportView report={report} />}
    </Form>
  );
}

function ReportView({ report }: { report: Report }): ReactNode {
  const { created, updated, unchanged, problems, warnings } = report;
  return (
    <>
      {problems.length === 0 ? (
        <p role="status" className="notice good">
          Nothing is saved yet. Importing will create {count(created, 'user')}, update {updated} and leave{' '}
          {unchanged} unchanged.
        </p>
      ) : (
        <>
          <p role="alert" className="notice bad">
            The file has {count(problems.length, 'problem')}, so nothing was imported. Mend it and choose it
            again.
          </p>
          <Table label="Problems" columns={['Line', 'Column', 'Problem']}>
            {problems.map(({ line, column, message }, index) => (
              <tr key={index}>
                <td>{line}</td>
                <td>{column}</td>
                <td>{message}</td>
              </tr>
            ))}
          </Table>
        </>
      )}
      {warnings.map((warning, index) => (
        <p key={index} className="notice warn">
          {warning}
        </p>
      ))}
    </>
  );
}
