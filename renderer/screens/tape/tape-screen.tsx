import { Button } from '../../ui/button.tsx';
import { closeTape } from './open.ts';

export function TapeScreen() {
  return <Button onPress={closeTape}>Back</Button>;
}
