import fastifyStatic from '@fastify/static';
import fastifySwagger from '@fastify/swagger';
import fastifySwaggerUi from '@fastify/swagger-ui';
import { distPath } from '@tightbound/dist-path';
import type { FastifyInstance } from 'fastify';
import { CONTENT_POLICY } from './guards/browsers.ts';
import { openApiDocument } from './openapi/document.ts';
import { sendJson } from './routes/route.ts';

/** The console, the OpenAPI document and its browser. None needs a key, and none loads anything from outside. */
export async function addPages(app: FastifyInstance): Promise<void> {
  const document = openApiDocument();
  const json = JSON.stringify(document);
  app.get('/openapi.json', (_request, reply) => sendJson(reply, json));

  await app.register(fastifySwagger, { mode: 'static', specification: { document: document as never } });
  await app.register(fastifySwaggerUi, {
    routePrefix: '/docs',
    // Swagger UI styles its elements inline.
    staticCSP: `${CONTENT_POLICY}; style-src 'self' 'unsafe-inline'`,
    uiConfig: { layout: 'BaseLayout', validatorUrl: null, deepLinking: true },
    theme: { title: 'Tightbound API' },
  });
  await app.register(fastifyStatic, { root: distPath('console'), wildcard: false, decorateReply: false });
}
