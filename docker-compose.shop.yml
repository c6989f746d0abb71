# One live shop, run unattended. Put the variables below in a .env file, and then:
#   docker compose -f docker-compose.shop.yml up --detach
# It writes no price without your approval, unless you set NASHPRICE_AUTO_APPROVE.

services:
  nashprice:
    build: .
    restart: unless-stopped
    stop_grace_period: 35s
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    ports: ["127.0.0.1:${PORT:-8000}:8000"]
    volumes: ["shop:/data"]
    environment:
      NASHPRICE_API_KEY: ${NASHPRICE_API_KEY:?Choose a long random key for the dashboard}
      NASHPRICE_SHOP: ${NASHPRICE_SHOP:?Set it to shopify or woocommerce}
      NASHPRICE_SHOP_URL: ${NASHPRICE_SHOP_URL:?Give the address of the shop}
      NASHPRICE_SHOP_KEY: ${NASHPRICE_SHOP_KEY:-}
      NASHPRICE_SHOP_SECRET: ${NASHPRICE_SHOP_SECRET:?Give the secret of its key}
      NASHPRICE_SYNC_EVERY: ${NASHPRICE_SYNC_EVERY:-1}
      NASHPRICE_AUTO_APPROVE: ${NASHPRICE_AUTO_APPROVE:-}
      NASHPRICE_WEBHOOK: ${NASHPRICE_WEBHOOK:-}
      NASHPRICE_WEBHOOK_SECRET: ${NASHPRICE_WEBHOOK_SECRET:-}

volumes:
  shop:
