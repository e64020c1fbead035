import { type SettingKey, type SettingValue, settings } from '#shared/settings';
import { call } from '../../api.ts';
import { useCall } from '../../ui/use-call.ts';

/** One of the library's settings, and how to change it. Until it has been read, it is the default. */
export function useSetting<Key extends SettingKey>(key: Key) {
  const stored = useCall('config.get', { key });
  const value = (stored === undefined ? settings[key].initial : stored) as SettingValue<Key>;
  return [value, (to: SettingValue<Key>) => call('config.set', { key, value: to })] as const;
}
