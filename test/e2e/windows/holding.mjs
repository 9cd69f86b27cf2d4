// Runs as a Windows program: holds a file open, as a virus scanner does, while it starts the command that follows.
import { spawn } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';

const [file, milliseconds, ...command] = process.argv.slice(2);
const descriptor = openSync(file, 'r');
const timer = setTimeout(() => closeSync(descriptor), Number(milliseconds));
spawn(process.execPath, command, { stdio: 'inherit' }).on('exit', (status) => {
  clearTimeout(timer);
  process.exitCode = status;
});
