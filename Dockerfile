FROM node:24-trixie-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --include=dev --no-audit
COPY . .
RUN npm run build && rm -rf .next/cache

FROM node:24-trixie-slim
# pg_dump, for `npm run backup`.
RUN apt-get update && apt-get install -y --no-install-recommends postgresql-client \
  && rm -rf /var/lib/apt/lists/* \
  && install -d -o node -g node -m 700 /data
WORKDIR /app
COPY --from=build --chown=node:node /app ./
USER node
ENV HOST=0.0.0.0 PORT=3000 AUTH=accounts DATA_DIR=/data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=60s --interval=15s --timeout=15s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/api/health`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
# Not through npm, so that SIGTERM reaches the server.
CMD ["node", "bin/launch.mjs", "start"]
