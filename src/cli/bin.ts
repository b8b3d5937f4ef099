#!/usr/bin/env node
// The executable: runs the command on this process's arguments and descriptors.
import { main } from './main.js';
import { processIo } from './process-io.js';

declare const STEPWALK_VERSION: string;

void main(process.argv.slice(2), processIo(STEPWALK_VERSION, __dirname)).then((status) => {
  process.exitCode = status;
});
