// Gives the worker one request at a time, and replaces a worker that is stuck on an unwanted one.
//
// A query cannot be interrupted, only ended with its worker. The new worker must parse the document
// again, so an unwanted request may first run for as long as that would take.
import type { Answer, Argument, Method, Reply, Source, Summary } from '../protocol.js';

/** The worker's code, which the build puts here. */
declare const WORKER_CODE: string;

const LEAST_PATIENCE_MS = 250;
const NEEDS_NO_DOCUMENT: readonly Method[] = ['open', 'respell', 'translate'];

interface Job {
  readonly method: Method;
  readonly argument: unknown;
  readonly resolve: (answer: unknown) => void;
  readonly reject: (error: Error) => void;
}

export interface QueueListeners {
  currentSource(): Source;
  onLoad(summary: Summary): void;
  onBusy(isBusy: boolean): void;
}

export class WorkerQueue {
  readonly #url = URL.createObjectURL(new Blob([WORKER_CODE], { type: 'text/javascript' }));
  #worker: Worker | undefined;
  #waiting: Job[] = [];
  #running: { readonly job: Job; readonly since: number; isUnwanted: boolean } | undefined;
  #hasDocument = false;
  #loadMs = 0;
  #deadline: number | undefined;

  constructor(private readonly listeners: QueueListeners) {}

  get isBusy(): boolean {
    return this.#running !== undefined || this.#waiting.length > 0;
  }

  /** Gives `undefined` if the request is dropped, as it is by a later one for the same method. */
  ask<M extends Method>(method: M, argument: Argument<M>): Promise<Answer<M> | undefined> {
    this.drop(method);
    return new Promise<unknown>((resolve, reject) => {
      this.#waiting.push({ method, argument, resolve, reject });
      this.#advance();
    }) as Promise<Answer<M> | undefined>;
  }

  drop(...methods: Method[]): void {
    this.#dropWhere((method) => methods.includes(method));
  }

  documentChanged(): void {
    this.#hasDocument = false;
    this.#dropWhere((method) => !NEEDS_NO_DOCUMENT.includes(method));
  }

  cancel(): void {
    this.#dropWhere(() => true);
    if (this.#running) this.#endWorker();
  }

  #dropWhere(isUnwanted: (method: Method) => boolean): void {
    for (const job of this.#waiting) if (isUnwanted(job.method)) job.resolve(undefined);
    this.#waiting = this.#waiting.filter((job) => !isUnwanted(job.method));
    const running = this.#running;
    if (!running || running.isUnwanted || !isUnwanted(running.job.method)) return;
    running.isUnwanted = true;
    running.job.resolve(undefined);
    const patience = Math.max(LEAST_PATIENCE_MS, this.#loadMs);
    const left = running.since + patience - performance.now();
    this.#deadline = setTimeout(() => this.#endWorker(), left);
  }

  #endWorker(): void {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#hasDocument = false;
    this.#finish();
  }

  #finish(): void {
    clearTimeout(this.#deadline);
    this.#running = undefined;
    this.#advance();
  }

  #startWorker(): Worker {
    const worker = new Worker(this.#url);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      const running = this.#running;
      if (running && !running.isUnwanted) {
        if ('failure' in data) running.job.reject(new Error(data.failure));
        else running.job.resolve(data.answer);
      }
      this.#finish();
    };
    worker.onerror = ({ message }) => {
      const error = new Error(`The worker stopped: ${message ?? 'the browser did not start it'}`);
      for (const job of [this.#running?.job, ...this.#waiting.splice(0)]) job?.reject(error);
      this.#endWorker();
    };
    return worker;
  }

  #loadJob(): Job {
    const since = performance.now();
    this.#hasDocument = true;
    const resolve = (summary: unknown) => {
      if (!summary) return;
      this.#loadMs = performance.now() - since;
      this.listeners.onLoad(summary as Summary);
    };
    // The request that waits for the document reports the failure.
    return { method: 'load', argument: this.listeners.currentSource(), resolve, reject() {} };
  }

  #advance(): void {
    const [next] = this.#waiting;
    this.listeners.onBusy(this.isBusy);
    if (this.#running || !next) return;
    const isReady = this.#hasDocument || NEEDS_NO_DOCUMENT.includes(next.method);
    const job = isReady ? next : this.#loadJob();
    if (isReady) this.#waiting.shift();
    this.#running = { job, since: performance.now(), isUnwanted: false };
    this.#worker ??= this.#startWorker();
    this.#worker.postMessage({ method: job.method, argument: job.argument });
  }
}
