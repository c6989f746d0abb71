# A simulated market: a board and three sellers. `docker compose up` prints the links to their pages.
# The ports open on loopback only, and the default secrets are for that alone.

x-server: &server
  build:
    context: .
    args:
      PYTHON_IMAGE: ${PYTHON_IMAGE:-python:3.11.14-slim-bookworm}
  entrypoint: [sh, -c, 'echo "Open $$LINK" && exec nashprice "$$@"', sh]
  restart: on-failure
  stop_grace_period: 30s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-seller: &seller
  <<: *server
  command: [serve, --board, "http://board:8000", --log-level, warning]
  depends_on:
    board:
      condition: service_healthy

services:
  board:
    <<: *server
    command: [board, --market, paper-3, --log-level, warning]
    ports: ["127.0.0.1:${BOARD_PORT:-8100}:8000"]
    volumes: ["board:/data"]
    environment:
      LINK: http://127.0.0.1:${BOARD_PORT:-8100}/ to watch the market
      NASHPRICE_API_KEY: ${BOARD_KEY:-demo-key-board}
      NASHPRICE_TOKENS: ${SELLER_1_TOKEN:-demo-token-1},${SELLER_2_TOKEN:-demo-token-2},${SELLER_3_TOKEN:-demo-token-3}
      NASHPRICE_PACE: ${PACE:-0.5}
      NASHPRICE_DEADLINE: ${DEADLINE:-2}

  seller-1:
    <<: *seller
    ports: ["127.0.0.1:${SELLER_1_PORT:-8101}:8000"]
    volumes: ["seller-1:/data"]
    environment:
      LINK: http://127.0.0.1:${SELLER_1_PORT:-8101}/ with SELLER_1_KEY from docker-compose.yml
      NASHPRICE_API_KEY: ${SELLER_1_KEY:-demo-key-1}
      NASHPRICE_BOARD_TOKEN: ${SELLER_1_TOKEN:-demo-token-1}

  seller-2:
    <<: *seller
    ports: ["127.0.0.1:${SELLER_2_PORT:-8102}:8000"]
    volumes: ["seller-2:/data"]
    environment:
      LINK: http://127.0.0.1:${SELLER_2_PORT:-8102}/ with SELLER_2_KEY from docker-compose.yml
      NASHPRICE_API_KEY: ${SELLER_2_KEY:-demo-key-2}
      NASHPRICE_BOARD_TOKEN: ${SELLER_2_TOKEN:-demo-token-2}

  seller-3:
    <<: *seller
    ports: ["127.0.0.1:${SELLER_3_PORT:-8103}:8000"]
    volumes: ["seller-3:/data"]
    environment:
      LINK: http://127.0.0.1:${SELLER_3_PORT:-8103}/ with SELLER_3_KEY from docker-compose.yml
      NASHPRICE_API_KEY: ${SELLER_3_KEY:-demo-key-3}
      NASHPRICE_BOARD_TOKEN: ${SELLER_3_TOKEN:-demo-token-3}

volumes:
  board:
  seller-1:
  seller-2:
  seller-3:
