"""A seller's use cases over one database. All of them block, and any thread may call them."""

from contextlib import AbstractContextManager

from nashprice.seller.catalogue import Catalogue
from nashprice.seller.crew import Crew
from nashprice.seller.dashboard import Dashboard
from nashprice.seller.estimates import Estimates
from nashprice.seller.fitting import Fitter
from nashprice.seller.impact import Impacts
from nashprice.seller.ledger import Ledger, open_ledger
from nashprice.seller.observations import Observations
from nashprice.seller.price_list import PriceLists
from nashprice.seller.products import Products
from nashprice.seller.quotes import Quotes
from nashprice.storage.database import Database


class Seller:
    def __init__(self, database: Database, crew: Crew | None = None) -> None:
        """A server gives a `crew`. Without one no work outlasts its call, as a command needs."""
        fitter = Fitter(database, crew)
        self.database, self.fitter = database, fitter
        self.products = Products(database)
        self.observations = Observations(database, fitter)
        self.quotes = Quotes(database, fitter)
        self.price_lists = PriceLists(database, fitter, self.quotes)
        self.estimates = Estimates(database, fitter)
        self.impact = Impacts(database, fitter)
        self.catalogue = Catalogue(database, fitter)
        self.dashboard = Dashboard(fitter, self.observations)

    def ledger(self, *, dry_run: bool = False) -> AbstractContextManager[Ledger]:
        return open_ledger(self.database, dry_run=dry_run)
