/** The only IPC between the window and the main process. */
export const channels = { call: 'homereel:call', shell: 'homereel:shell', event: 'homereel:event' } as const;
