"""The level that one family wants for itself, and the reasons for the prices that it gets."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from nashprice.observation import round_number
from nashprice.pricing import choosing, holdout, reasons
from nashprice.pricing.dice import Dice
from nashprice.pricing.guardrails import enforce, limits, moves
from nashprice.pricing.guardrails.enforce import Aim
from nashprice.pricing.guardrails.limits import Limit, Range, Rule, Rules, clip
from nashprice.pricing.model import UNFITTED, Model, Section
from nashprice.pricing.objective import Objective
from nashprice.pricing.policies.registry import why_exploring
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation
from nashprice.pricing.stock import shortage, status
from nashprice.pricing.stock.lot import Lot
from nashprice.pricing.ties.family import Family, base_prices
from nashprice.pricing.ties.members import Agreed, Tied


@dataclass(slots=True)
class _Member:
    name: str
    settings: Settings
    model: Model
    situation: Situation
    obstacle: Reason | None
    section: Section | None
    past: moves.Past
    standstill: Reason | None
    """Set if it has nothing more to sell."""
    limits: list[Limit] = field(default_factory=list)

    @classmethod
    def of(cls, tied: Tied) -> "_Member":
        settings, model, situation = tied.settings, tied.model or UNFITTED, tied.situation
        obstacle = why_exploring(settings, model, situation.observations)
        section = choosing.expect(settings, model, situation).section(model)
        past = moves.past(settings, model, situation)
        idle = choosing.standstill(settings, situation)
        return cls(situation.product, settings, model, situation, obstacle, section, past, idle)

    @property
    def rank(self) -> tuple[bool | str, ...]:
        """The best informed member comes first. Its curve and its draws stand for the family's."""
        is_planned = choosing.is_planned(self.model)
        is_exploring = not is_planned and self.obstacle is not None
        lacks_base = self.situation.base(self.settings) is None
        is_ended = self.standstill is not None and self.settings.sell_by is not None
        return is_ended, not is_planned, lacks_base, is_exploring, self.section is None, self.name


def _last_round(member: _Member) -> int:
    recent = member.situation.recent
    return round_number(recent[-1].round) if recent else -1


class Proposal:
    """A family's choice before `dearer_than`. All amounts are levels, as `family` defines them."""

    def __init__(self, tied: Sequence[Tied], *, tests: bool) -> None:
        members = self._members = sorted(map(_Member.of, tied), key=lambda each: each.rank)
        first, self._by_name = members[0], {each.name: each for each in members}
        self._bases = base_prices(
            {each.name: (each.settings, each.situation.base(each.settings)) for each in members}
        )
        # A member with nothing to sell follows the others, so that the family keeps one price.
        self._is_idle = all(each.standstill for each in members)
        paused = {
            each.name: enforce.paused_price(each.settings, each.past, self._bases.get(each.name))
            for each in members
            if each.settings.paused or self._is_idle
        }
        self.family = Family.of({each.name: each.settings for each in members}, self._bases, paused)
        self._free = [each for each in members if each.name not in paused]
        self._is_short = self._is_most(lambda each: each.past.is_short)
        self.limits = self._limits()
        """Each member's, with the levels that meet it, the strongest first."""
        objective, self.revenue = self._objective()
        room = self._room = self._find_room()
        self._keep_from_rising()
        terms = first.settings, first.model, first.section, first.situation, objective, room
        self._choice = choosing.choose(*terms, tests=tests)
        self._holdout = 0.0 if paused or not self._choice.is_tested else self._draw()
        self.break_even = 0.0 if room.is_in_season else max(map(self._break_even, members))
        """The lowest level at which no member makes a loss, where that matters."""
        self._aim = Aim(self._bases[first.name]) if self._holdout < 0 else self._choice.aim
        self._best, self.wanted = self._place(has_paused=bool(paused))
        self.allowed = self.family.bounds
        for limit, levels in self.limits:
            self.allowed = limits.narrow(self.allowed, limit, levels)

    def staying(self, settled: float | None, slack: float) -> float | None:
        """A level that keeps this week's prices, if those are near enough to the aim.

        Where `dearer_than` binds, they need only be near the `settled` level instead. That is
        known only to within the share `slack`, which rounding to legal prices leaves.
        """
        wanted = self._aim.price + self._aim.nudge if settled is None else settled
        is_steady = self._aim.is_steady or (settled is not None and self._holdout < 0)
        known = [each for each in self._free if each.past.held_for is not None]
        low, high = self.allowed
        for each in known:
            variant, stay = self.family.variants[each.name], each.past.stay
            if not (is_steady and stay):
                return None
            price = wanted * variant.scale
            if settled is not None and not moves.cost_change(each.settings, each.situation):
                price = variant.price(settled)
                price = clip(stay.price, (price * (1 - slack), price * (1 + slack)))
            if not enforce.may_stay(each.settings, variant.rules, each.past, each.limits, price):
                return None
            levels = variant.levels(stay.price, stay.price)
            low, high = max(low, levels[0]), min(high, levels[1])
        return clip(wanted, (low, high)) if known and low <= high else None

    def agreed(
        self, name: str, level: float, price: float, ties: list[Reason], *, stays: bool
    ) -> Agreed:
        """A member's price with its reasons. `ties` holds those about `dearer_than`."""
        member = self._by_name[name]
        settings, variant, response = (
            member.settings,
            self.family.variants[name],
            self._choice.response,
        )
        response = response and response.scaled(variant.scale)
        best = response.price if response and not member.obstacle else None
        stop = reasons.paused(price) if settings.paused else self._is_idle and member.standstill
        if stop:
            bounds = enforce.bound_notes(settings, member.past, price)
            return Agreed(price, best, [stop, *bounds, *ties])

        if self._holdout < 0:
            notes = [holdout.reason(self._holdout, self._bases[name])]
        else:
            choice = replace(self._choice, response=response)
            notes = choosing.explain(settings, member.model, member.obstacle, choice, self._room)
            if member is self._members[0]:
                notes += self._choice.notes + choosing.undercut_notes(self._aim, price)
        if settings.family is not None:
            multiple = level / self._bases[self._members[0].name] if self._bases else None
            notes.append(reasons.family(settings.family, multiple))
        if self._aim.nudge and not ties:
            untested = variant.price(clip(self._best, self.allowed))
            notes += enforce.test_notes(self._aim, price - untested)
        held = limits.explain(member.limits, variant.price(self.wanted), price)
        notes += [reasons.price_held()] if stays else held
        if not self.family.is_whole:
            notes.append(reasons.family_conflict())
        elif (
            len(self._members) > 1 and not (held or ties or stays) and self._is_held(member, price)
        ):
            notes.append(reasons.held_by_family())
        aim = replace(self._aim, price=self._aim.price * variant.scale)
        rules = enforce.rule_notes(settings, member.past, aim, variant.price(self._best), price)
        if variant.rules.nearest(price) != price:
            rules = enforce.bound_notes(settings, member.past, price)
        return Agreed(price, best, [*notes, *ties, *rules], self._aim.draw(self._holdout))

    def _is_held(self, member: _Member, price: float) -> bool:
        """Whether the rules of another member keep this one from the price that it would have."""
        variant = self.family.variants[member.name]
        own = Rules.of(member.settings)
        is_at_own_bound = price in own.bounds
        is_bounded = not self.family.bounds[0] < self._aim.price < self.family.bounds[1]
        is_floored = self._holdout >= 0 and self._aim.price < self.break_even
        is_limited = price != variant.price(self.wanted)
        return not is_at_own_bound and (is_bounded or is_floored or is_limited)

    def _limits(self) -> list[tuple[Limit, Range]]:
        """The family's price is as young as the youngest member's. One never sold just follows."""
        ages = [each.past.held_for for each in self._free if each.past.held_for is not None]
        found, has_history = [], any(each.past.held_for is not None for each in self._members)
        latest = max(map(_last_round, self._members))
        for each in self._free:
            if each.standstill and _last_round(each) < latest:
                # It is no longer reported, so its last price must hold nobody back.
                each.past = moves.Past(shown=each.past.shown)
            elif each.past.held_for is not None:
                each.past = each.past._replace(held_for=min(ages), is_short=self._is_short)
            elif has_history and not self._is_in_step(each):
                each.past = moves.Past(shown=each.past.shown)
            variant = self.family.variants[each.name]
            each.limits = limits.limits(variant.rules, each.past)
            variant.marks += [end for limit in each.limits for end in (limit.low, limit.high)]
            variant.marks += [each.past.stay.price] if each.past.stay else []
            found += [(limit, variant.levels(limit.low, limit.high)) for limit in each.limits]
        return sorted(found, key=lambda each: each[0].rule)

    def _is_most(self, holds: Callable[[_Member], bool]) -> bool:
        """Whether something holds for the members that make most of the family's sales."""
        selling = [each for each in self._members if not each.standstill]
        sales = [each.model.smooth.unit if each.model.smooth else 1.0 for each in selling]
        return sum(a if holds(b) else -a for a, b in zip(sales, selling, strict=True)) > 0

    def _find_room(self) -> choosing.Room:
        selling = [each for each in self._members if not each.standstill]
        lots = [
            (lot, self.family.variants[each.name].scale)
            for each in selling
            if (lot := Lot.of(each.settings, each.model, each.section, each.situation))
        ]
        rules = self.family.variants[self._members[0].name].rules
        is_in_season = any(status.is_in_season(each.settings, each.situation) for each in selling)
        past = self._members[0].past._replace(is_short=self._is_short)
        sells_out = self._is_short and self._is_most(
            lambda each: shortage.keeps_selling_out(each.situation.at_start_of_week().recent)
        )
        return choosing.Room(
            past, rules._replace(bounds=self.family.bounds), is_in_season, lots, sells_out
        )

    def _keep_from_rising(self) -> None:
        """`markdown_only` comes before `dearer_than`, so it counts among the bounds."""
        for limit, levels in self.limits:
            if limit.rule is Rule.MARKDOWN_ONLY:
                self.family.bounds = limits.narrow(self.family.bounds, limit, levels)
        for each in self._free:
            variant, last = self.family.variants[each.name], each.past.last
            if variant.rules.only_falls and last is not None:
                variant.span = variant.span[0], clip(last, variant.span)

    def _is_in_step(self, unsold: _Member) -> bool:
        """Whether a member with no history is listed at the price that its family has reached."""
        sold = next(each for each in self._members if each.past.held_for is not None)
        if not (unsold.past.shown and unsold.past.last and sold.past.last):
            return False
        own, other = (self.family.variants[each.name] for each in (unsold, sold))
        level = sold.past.last / other.scale
        rounding = (own.step(level) + other.step(level)) / 2 + 1e-9
        return abs(unsold.past.last / own.scale - level) <= rounding * level

    def _objective(self) -> tuple[Objective, float | None]:
        """The family's objective for a unit sold, and its revenue at base prices if that is known.

        The members' curves have one shape, so their objectives add up weighted by their demand.
        """
        first = self._members[0]
        own = Objective.of(first.settings, first.model)
        if first.section is None:
            return own, None
        level = first.model.base_price or self._bases.get(first.name) or first.model.spans[0].mean
        valued = unit_cost = forgone = units = revenue = 0.0
        has_cost = any(each.settings.unit_cost for each in self._members)
        for each in self._members:
            if each.section is None or (first.model.shelf and not each.model.shelf):
                continue
            scale = self.family.variants[each.name].scale
            demand = each.section.demand(level * scale)
            revenue += demand * level * scale
            if each.settings.unit_cost or not has_cost:  # A cost that is not known is not 0.
                terms = Objective.of(each.settings, each.model)
                valued += demand * terms.valued * scale
                unit_cost += demand * terms.unit_cost
                forgone += demand * terms.forgone
                units += demand
        if len(self._members) == 1 or units <= 0:
            return own, revenue
        return Objective(valued / units, unit_cost / units, forgone / units), revenue

    def _draw(self) -> float:
        """The holdout of the member that asks for the largest, or else the shelf's base week."""
        known = [each for each in self._members if each.situation.base(each.settings)]
        chosen = max(known or self._members, key=lambda each: each.settings.holdout)
        is_loss = any(
            self._bases.get(each.name, 0.0) < each.settings.break_even for each in self._members
        )
        if is_loss and not chosen.settings.holdout:
            return 0.0
        return holdout.draw(chosen.settings, chosen.model, chosen.situation)

    def _break_even(self, member: _Member) -> float:
        variant, price = self.family.variants[member.name], member.settings.break_even
        legal = limits.legal_range(variant.rules.ladder, price, price)[0]
        return max(price / variant.scale, variant.levels(legal, legal)[0])

    def _place(self, *, has_paused: bool) -> tuple[float, float]:
        """The level without the test and with it, within the bounds."""
        first, aim, floor = self._members[0], self._aim, self.break_even
        if has_paused:
            return self.family.bounds
        rules = self.family.variants[first.name].rules
        if len(set(self.family.variants.values())) > 1:
            rules = rules._replace(bounds=self.family.bounds, ladder=None)
        elif floor:
            floor = max(each.settings.break_even for each in self._members)
        if len(self._members) > 1 and self._holdout >= 0:
            aim = replace(aim, price=max(aim.price, floor))
        dice = Dice.roll(first.settings.seed, first.name, first.situation.round)
        return enforce.place(rules, aim, floor, dice)
