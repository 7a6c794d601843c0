export { checkWebhookUrl, isLoopbackHost, mayCall, privateHostMessage, type WebhookPolicy } from './addresses.ts';
export * from './jobs.ts';
export { type Jobs, openJobs } from './open.ts';
export * from './settings.ts';
export type * from './work.ts';
