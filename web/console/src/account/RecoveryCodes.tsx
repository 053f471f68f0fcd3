import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { download } from '../ui/download';

export function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone: () => void }): ReactNode {
  return (
    <div className="stack">
      <p>Each code signs you in once if you lose your phone. They will not be shown again.</p>
      <ul className="codes" aria-label="Recovery codes">
        {codes.map((code) => (
          <li key={code}>
            <code>{code}</code>
          </li>
        ))}
      </ul>
      <div className="form-actions">
        <button
          type="button"
          autoFocus
          onClick={() => download('portero-recovery-codes.txt', 'text/plain', `${codes.join('\n')}\n`)}
        >
          <Download /> Download
        </button>
        <button type="button" className="primary" onClick={onDone}>
          I have saved them
        </button>
      </div>
    </div>
  );
}
