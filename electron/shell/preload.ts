import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge, WindowEvent } from '#shared/shell';
import { channels } from './channels.ts';

const listeners = new Set<(event: WindowEvent) => void>();
ipcRenderer.on(channels.event, (_, event: WindowEvent) => {
  for (const listener of Array.from(listeners)) listener(event);
});

const bridge: Bridge = {
  call: (name, input) => ipcRenderer.invoke(channels.call, name, input),
  shell: (name, input) => ipcRenderer.invoke(channels.shell, name, input),
  listen(listener) {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  },
  pathOf: (file) => webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld('homereel', bridge);
