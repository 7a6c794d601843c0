export { startWorker, type WorkerParts } from './worker.ts';
