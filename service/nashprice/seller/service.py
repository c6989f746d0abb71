"""A seller's use cases over one database. All of them block, and any thread may call them."""

from contextlib import AbstractContextManager

from nashprice.seller.dashboard.catalogue import Catalogue
from nashprice.seller.dashboard.product_page import Dashboard
from nashprice.seller.dashboard.undeclared import UndeclaredSales
from nashprice.seller.editing.ledger import Ledger, open_ledger
from nashprice.seller.editing.observations import Observations
from nashprice.seller.editing.products import Products
from nashprice.seller.editing.promotions import Promotions
from nashprice.seller.models.lookup import Models
from nashprice.seller.quoting.cases import Cases
from nashprice.seller.quoting.lists.making import PriceLists
from nashprice.seller.quoting.quotes import Quotes
from nashprice.seller.reporting.changes import Changes
from nashprice.seller.reporting.estimates import Estimates
from nashprice.seller.reporting.impact import Impacts
from nashprice.storage.database import Database


class Seller:
    def __init__(self, database: Database, *, is_server: bool = False) -> None:
        """Only in a server may work outlast its call, since a command ends when it returns."""
        models = Models(database, is_server=is_server)
        cases = Cases(database, models)
        self.database, self.models = database, models
        self.products = Products(database)
        self.observations = Observations(database, models)
        self.promotions = Promotions(database)
        self.quotes = Quotes(database, cases)
        self.price_lists = PriceLists(database, cases, self.quotes)
        self.estimates = Estimates(database, models, cases)
        self.impact = Impacts(database, models)
        self.changes = Changes(database)
        self.catalogue = Catalogue(database, cases)
        self.undeclared_sales = UndeclaredSales(database)
        self.dashboard = Dashboard(database, cases, self.observations)

    def ledger(self, *, dry_run: bool = False) -> AbstractContextManager[Ledger]:
        return open_ledger(self.database, dry_run=dry_run)
