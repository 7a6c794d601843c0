import * as z from 'zod';
import type { Metadata } from '../job.ts';
import { MAX_METADATA_BYTES, MAX_PRIORITY } from '../limits.ts';
import { modelSchema } from './model.ts';
import { parametersSchema } from './parameters.ts';

export const metadataSchema: z.ZodType<Metadata> = z
  .record(z.string(), z.unknown())
  .meta({ id: 'Metadata', description: `Your own notes on the job, up to ${MAX_METADATA_BYTES} bytes of JSON.` });

export const webhookEventSchema: z.ZodType = z.enum(['state', 'incumbent', 'done'], '"state", "incumbent" or "done"');

export const webhookSchema: z.ZodObject = z
  .strictObject({
    url: z.string().max(2048).describe('An http or https URL, at a public address.'),
    events: z
      .array(webhookEventSchema)
      .min(1)
      .optional()
      .meta({ default: ['done'] }),
    secret: z
      .string()
      .min(1)
      .max(1024)
      .optional()
      .meta({ description: 'The signing key: "whsec_" and base64, or any other text.', writeOnly: true }),
  })
  .meta({ id: 'Webhook', description: 'Called as Standard Webhooks specifies.' });

export const submissionSchema: z.ZodObject = z
  .strictObject({
    model: modelSchema,
    parameters: parametersSchema.optional(),
    webhook: webhookSchema.optional(),
    metadata: metadataSchema.optional(),
    priority: z
      .int(`a whole number from ${-MAX_PRIORITY} to ${MAX_PRIORITY}`)
      .min(-MAX_PRIORITY)
      .max(MAX_PRIORITY)
      .optional()
      .meta({ default: 0, description: 'Higher goes first.' }),
    startFrom: z
      .string('the id of an earlier job')
      .min(1)
      .max(200)
      .optional()
      .describe('The id of an earlier job, whose solution is the start, matched by variable name.'),
    explain: z
      .boolean('true or false')
      .optional()
      .describe('If the model is infeasible, name constraints and bounds that conflict.'),
  })
  .meta({ id: 'Submission' });
