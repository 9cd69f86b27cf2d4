import { AppDebugSession } from './session';

new AppDebugSession().start(process.stdin, process.stdout);
