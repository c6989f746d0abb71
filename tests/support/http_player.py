"""A lab seller whose every price comes from a real seller service."""

from contextlib import ExitStack, contextmanager, suppress

from nashprice import lab
from nashprice_client import NotFoundError, SellerClient
from tests.support.servers import Server


class HttpPlayer(lab.Player):
    def __init__(self, seat, *, client, **settings):
        super().__init__(seat)
        self._client = client
        with suppress(NotFoundError):
            client.delete_product("default")
        client.put_product(
            price_min=seat.price_min,
            price_max=seat.price_max,
            unit_cost=seat.unit_cost,
            competitors=list(seat.competitors),
            context=list(seat.context),
            seed=seat.seed,
            **settings,
        )

    def price(self, round, context):
        quote = self._client.price(round=round, context=context)
        self.intended = quote.best_response
        return quote.price

    def observe(self, observation):
        self._client.observe(
            round=observation.round,
            price=observation.price,
            demand=observation.demand,
            competitor_prices=observation.competitor_prices,
            context=observation.context,
            sold_out=observation.sold_out,
        )


@contextmanager
def seller_clients(count, folder):
    """A client for each of `count` servers, every one with its own database."""
    with ExitStack() as stack:
        servers = [Server("serve", "--database", f"{n}.db", folder=folder) for n in range(count)]
        for server in servers:
            stack.callback(server.start(wait=False).kill)
        yield [stack.enter_context(SellerClient(each.wait_until_ready().url)) for each in servers]


def simulate_over_http(clients, market, settings, **options):
    line_up = [lab.policy(HttpPlayer, client=client, **settings) for client in clients]
    return lab.simulate(market, line_up, workers=1, **options)
