// What the second thread runs, while the first prints the results of a large file.
import { workerData } from 'node:worker_threads';
import { Scanner } from '../json/ahead/scanner.js';

new Scanner(workerData).keepScanning();
