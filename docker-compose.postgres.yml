# Puts the third seller on PostgreSQL:
#   docker compose -f docker-compose.yml -f docker-compose.postgres.yml up

services:
  seller-3:
    environment:
      NASHPRICE_DATABASE: postgresql://nashprice@postgres/nashprice
      PGPASSWORD: ${POSTGRES_PASSWORD:-demo-password}
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: ${POSTGRES_IMAGE:-postgres:16.13-bookworm}
    restart: on-failure
    volumes: ["postgres:/var/lib/postgresql/data"]
    environment:
      POSTGRES_USER: nashprice
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-demo-password}
    healthcheck:
      # Over TCP: while it sets itself up, the image runs a server that has only a socket file.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, nashprice]
      interval: 5s
      start_period: 60s

volumes:
  postgres:
