import { CopyLog } from './copy-log.tsx';

/** Under a field, why what was typed there is not saved. */
export function FieldProblem({ children }: { children: string | null | undefined }) {
  if (!children) return null;
  return (
    <div className="field-note field-problem" role="alert">
      {children}
      <CopyLog beside={children} />
    </div>
  );
}
