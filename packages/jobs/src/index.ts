export { checkWebhookUrl, isLoopbackHost } from './addresses.ts';
export * from './jobs.ts';
export * from './settings.ts';
