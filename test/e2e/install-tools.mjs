// Fetches all that the end-to-end tests start, so that they can then run without a network.
import { EDITORS, installCodeServer } from '../../scripts/install-code-server.mjs';
import { neovim, windowsNode } from './tools.mjs';

for (const name of Object.keys(EDITORS)) installCodeServer(name);
windowsNode();
neovim();
