"""Everything that is ever asked of Shopify. None of it names a buyer."""

VERSION = "2026-04"

FACTS = """
query Facts {
  shop { ianaTimezone currencyCode taxesIncluded }
  currentAppInstallation { accessScopes { handle } }
}
"""

VARIANTS = """
query Variants($first: Int!, $filter: String) {
  productVariants(first: $first, query: $filter, sortKey: ID) {
    pageInfo { hasNextPage }
    nodes {
      id sku price compareAtPrice inventoryQuantity inventoryPolicy
      selectedOptions { value }
      inventoryItem { tracked unitCost { amount } }
      product { id handle title status productType isGiftCard category { fullName } }
    }
  }
}
"""

_LINES = """
fragment Lines on LineItemConnection {
  pageInfo { hasNextPage endCursor }
  nodes {
    sku name quantity currentQuantity isGiftCard
    variant { id }
    product { id }
    originalUnitPriceSet { shopMoney { amount } }
    totalDiscountSet { shopMoney { amount } }
    discountAllocations { allocatedAmountSet { shopMoney { amount } } }
    taxLines { rate }
  }
}
"""

ORDERS = (
    """
query Orders($first: Int!, $after: String, $filter: String, $counts: Boolean!) {
  ordersCount(query: $filter, limit: null) @include(if: $counts) { count }
  orders(first: $first, after: $after, query: $filter, sortKey: UPDATED_AT) {
    pageInfo { hasNextPage endCursor }
    nodes {
      id processedAt updatedAt cancelledAt test edited currencyCode
      displayFinancialStatus displayFulfillmentStatus paymentGatewayNames
      lineItems(first: 20) { ...Lines }
    }
  }
}
"""
    + _LINES
)

MORE_LINES = (
    """
query MoreLines($first: Int!, $id: ID!, $after: String) {
  order(id: $id) { lineItems(first: $first, after: $after) { ...Lines } }
}
"""
    + _LINES
)

PRICES = """
query Prices($ids: [ID!]!) {
  nodes(ids: $ids) { ... on ProductVariant { id price compareAtPrice } }
}
"""

SET_PRICES = """
mutation SetPrices($product: ID!, $variants: [ProductVariantsBulkInput!]!) {
  productVariantsBulkUpdate(productId: $product, variants: $variants) {
    userErrors { code field message }
  }
}
"""
