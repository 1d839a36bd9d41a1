import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, Form } from '../../kit/index.ts';

/** A short form that adds to a list, and that list, from which each entry can be taken out. */
export function Tokens({
  label,
  tokens,
  onAdd,
  onRemove,
  children,
}: {
  label: string;
  tokens: string[];
  onAdd(): void;
  onRemove(token: string): void;
  children: ReactNode;
}): ReactNode {
  return (
    <Form className="row tokens" aria-label={label} onSubmit={onAdd}>
      <span className="field-label">{label}</span>
      {children}
      <Button type="submit" icon={Plus}>
        Add
      </Button>
      {tokens.map((token) => (
        <button
          key={token}
          type="button"
          className="token"
          aria-label={`Remove ${token}`}
          onClick={() => onRemove(token)}
        >
          {token}
          <X aria-hidden />
        </button>
      ))}
    </Form>
  );
}
