import { Upload } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { Button } from './button';

interface FileButtonProps {
  /** What the file holds, such as "private key". */
  what: string;
  onChoose: (file: File) => void;
}

export function FileButton({ what, onChoose }: FileButtonProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={Upload} aria-label={`Upload ${what}`} onClick={() => input.current?.click()}>
        Upload
      </Button>
      <input
        ref={input}
        hidden
        type="file"
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) onChoose(file);
          // Choosing the same file again is then a change too.
          target.value = '';
        }}
      />
    </>
  );
}
