import { join } from 'node:path';
import { condaFolder } from '../../scripts/install-code-server.mjs';

export const neovim = () => join(condaFolder('neovim-0.11', 'nvim=0.11'), 'bin', 'nvim');
export const windowsNode = () => join(condaFolder('node-windows', '--platform', 'win-64', 'nodejs=20'), 'node.exe');
