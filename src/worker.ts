export { workerScheduler } from './schedulers/worker-scheduler.js';
