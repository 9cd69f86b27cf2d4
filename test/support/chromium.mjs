import { chromium } from 'playwright-core';
import { findOnPath } from '../../scripts/project.mjs';

const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export function launchChromium() {
  const executablePath =
    process.env.CHROMIUM ?? ['chromium', 'chromium-browser', 'google-chrome'].map(findOnPath).find(Boolean);
  if (!executablePath)
    throw new Error('The end-to-end tests need Chromium. Put it on the PATH, or name it in CHROMIUM.');
  return chromium.launch({ executablePath, args: BROWSER_FLAGS });
}
