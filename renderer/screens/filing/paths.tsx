import { useFrame } from '../frame/store.ts';

/** As short as it can be said: from below Originals where it is there. */
export function shortPath(path: string): string {
  const root = useFrame.getState().state?.library?.folder ?? '';
  if (!path.startsWith(root) || !/[\\/]/.test(path.charAt(root.length))) return path;
  const inside = path.slice(root.length + 1).replaceAll('\\', '/');
  return inside
    .replace(/^Originals\//, '')
    .replace(/^\.homereel\/trash\/.*/, 'the trash')
    .replace(/^\.homereel\/versions\/.*/, 'earlier versions');
}

/** Cut at its start if it must be, since its end says most. */
export function Path({ path }: { path: string }) {
  return (
    <span className="path" title={path}>
      <bdi>{shortPath(path)}</bdi>
    </span>
  );
}
