# API_KEYS=me:$(openssl rand -hex 24) docker compose -f docker/compose.yaml up --build --scale worker=3
name: tightbound

x-tightbound: &tightbound
  build:
    context: ..
    dockerfile: docker/Dockerfile
  init: true
  restart: unless-stopped
  stop_grace_period: 15s
  depends_on:
    redis:
      condition: service_healthy

x-settings: &settings
  REDIS_URL: redis://redis:6379
  API_KEYS: ${API_KEYS:?set API_KEYS to name:key}
  MAX_TIME_LIMIT: ${MAX_TIME_LIMIT:-}
  MAX_JOB_MEMORY_MB: ${MAX_JOB_MEMORY_MB:-}
  RETENTION_DAYS: ${RETENTION_DAYS:-}
  WEBHOOK_SECRET: ${WEBHOOK_SECRET:-}
  WEBHOOK_ALLOW: ${WEBHOOK_ALLOW:-}

services:
  api:
    <<: *tightbound
    command: [api]
    environment: *settings
    ports:
      - ${PORT:-3000}:3000

  worker:
    <<: *tightbound
    command: [worker]
    environment:
      <<: *settings
      WORKER_PORT: 3001
      WORKER_CONCURRENCY: ${WORKER_CONCURRENCY:-2}

  redis:
    image: redis:7-alpine
    command: redis-server --appendonly yes --appendfsync always --maxmemory ${REDIS_MEMORY:-2gb} --maxmemory-policy noeviction
    restart: unless-stopped
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 2s
      retries: 30

volumes:
  redis:
