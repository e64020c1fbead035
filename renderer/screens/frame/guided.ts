import { shell } from '../../api.ts';
import { attempt } from '../../ui/toast.tsx';
import { useFrame } from './store.ts';

/** Whether the first steps are being shown in this library. */
export const useGuided = () =>
  useFrame(({ state }) => Boolean(state?.library && state.remembered.guided === state.library.folder));

export function guide(on: boolean) {
  const { state } = useFrame.getState();
  if (!state?.library) return;
  const guided = on ? state.library.folder : null;
  useFrame.setState({ state: { ...state, remembered: { ...state.remembered, guided } } });
  void attempt(shell('remember', { key: 'guided', value: guided }));
}
