import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));

/** CHROMIUM names a browser that is not on the PATH. */
const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));

/** Under CI a missing browser is a failure. */
export const skipBrowserTests = !executablePath && process.env.CI !== 'true';

export function launchBrowser(): Promise<Browser> {
  if (!executablePath) throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM.');
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  return chromium.launch({ executablePath, args });
}
