import type { Session, WebContents } from 'electron';
import { pageUrl } from './page.ts';

/** The second form of the page's address is the development server's reload socket. */
const reachable = ['media:', 'data:', 'blob:', 'devtools:', pageUrl, pageUrl.replace(/^http/, 'ws')];

export function guardSession(session: Session): void {
  session.setPermissionRequestHandler((_, permission, grant) => grant(permission === 'fullscreen'));
  session.setPermissionCheckHandler((_, permission) => permission === 'fullscreen');
  session.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: !reachable.some((start) => url.startsWith(start)) });
  });
  session.on('will-download', (event) => event.preventDefault());
  // Chromium would fetch a dictionary for each language.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
}

export function guardContents(contents: WebContents): void {
  // A reload is the only navigation.
  contents.on('will-frame-navigate', (event) => {
    if (!event.isMainFrame || event.url !== pageUrl) event.preventDefault();
  });
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}
