export { type Formula, type ModelVariable, type Operand, sum } from './builder/formula.ts';
export { ModelBuilder } from './builder/model-builder.ts';
export { Client, type SolveOptions, type SubmitOptions } from './client.ts';
export { ConnectionError, JobError, ServiceError } from './errors.ts';
export type { ModelFile, ModelFormat, ModelSource } from './submission.ts';
export type { ClientOptions } from './transport.ts';
export { verifyWebhook, type WebhookMessage } from './webhook.ts';
