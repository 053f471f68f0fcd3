import { FileUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useTexts } from '../texts';
import { type Labelled, Labelling } from './fields';

interface Props extends Labelled {
  accept: string;
  required?: boolean;
  onChoose: (file: File | undefined) => void;
}

/** The browser's own control speaks the browser's language, so it lies unseen over this one. */
export function FileField({ accept, required, onChoose, ...labelled }: Props): ReactNode {
  const t = useTexts();
  const [chosen, setChosen] = useState<string>();

  function choose(file: File | undefined): void {
    setChosen(file?.name);
    onChoose(file);
  }

  return (
    <Labelling {...labelled}>
      {(control) => (
        <div className="file">
          <input
            {...control}
            name={labelled.name}
            type="file"
            title=""
            accept={accept}
            required={required}
            onClick={({ currentTarget }) => {
              // Choosing the same file again, once mended, is no change unless the field was emptied.
              currentTarget.value = '';
              choose(undefined);
            }}
            onChange={({ target }) => choose(target.files?.[0])}
          />
          <FileUp /> <span aria-hidden>{chosen ?? t.common.chooseFile}</span>
        </div>
      )}
    </Labelling>
  );
}
