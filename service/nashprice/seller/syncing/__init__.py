"""Pull from a connected shop.

`pulling` stores its orders page by page. Then `export` writes them as the file that the shop would
give, and `storing` takes that and the listings through the importer, in one transaction.
"""

from nashprice.seller.store.sync_state import LastSync
from nashprice.seller.syncing.pulling import SyncReport, last_sync, pull

__all__ = ["LastSync", "SyncReport", "last_sync", "pull"]
