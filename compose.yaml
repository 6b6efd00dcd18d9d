# Two instances on one PostgreSQL, behind a proxy that picks either for each request. See docs/team.md.
services:
  app:
    build: .
    init: true
    restart: unless-stopped
    deploy:
      replicas: 2
    stop_grace_period: 30s
    env_file: .env
    environment:
      HOST: 0.0.0.0
      PORT: 3000
      AUTH: accounts
      AUTH_SECRET: ${AUTH_SECRET:?Put one in .env, made by openssl rand -hex 32}
      APP_URL: ${APP_URL:-http://localhost:3000}
      DATABASE_URL: postgres://countersign:${POSTGRES_PASSWORD}@postgres/countersign
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: countersign
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put one in .env, made by openssl rand -hex 32}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=countersign]
      interval: 3s
      retries: 20

  proxy:
    image: caddy:2
    restart: unless-stopped
    ports:
      - 127.0.0.1:3000:3000
    configs:
      - source: caddyfile
        target: /etc/caddy/Caddyfile
    depends_on:
      - app

configs:
  caddyfile:
    content: |
      :3000 {
        reverse_proxy {
          dynamic a app 3000 {
            refresh 5s
          }
          lb_try_duration 10s
        }
      }

volumes:
  postgres:
