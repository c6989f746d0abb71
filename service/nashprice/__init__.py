"""A pricing service that learns a seller's demand and best-responds to competitors.

The public Python interfaces are `nashprice.lab`, `nashprice_client` and its `models`. Every other
module is internal and may change in any release.
"""

from nashprice.errors import InputError, NashpriceError

__all__ = ["InputError", "NashpriceError", "__version__"]

__version__ = "1.2.0"
