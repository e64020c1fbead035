import { Select } from '../../ui/select.tsx';

const orders = [
  { value: 'view', label: 'As on screen' },
  { value: 'name', label: 'By file name' },
  { value: 'added', label: 'As they were imported' },
] as const;
export type Order = (typeof orders)[number]['value'];

/** The selection is in its order on screen already. */
export const sortOf = (order: Order) => (order === 'view' ? undefined : order);

export function OrderField({ value, onChange }: { value: Order; onChange: (order: Order) => void }) {
  return (
    <div className="field">
      <span className="form-label">Order</span>
      <Select label="Order" options={orders} value={value} onChange={onChange} />
    </div>
  );
}
