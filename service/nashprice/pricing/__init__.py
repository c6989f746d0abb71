"""Decide a price. Everything here is a pure function of settings, history and request."""

from nashprice.pricing.history import History
from nashprice.pricing.job import Footing, Job
from nashprice.pricing.model import Model
from nashprice.pricing.objective import true_cost
from nashprice.pricing.outgoing.change import Change
from nashprice.pricing.outgoing.last_check import last_check
from nashprice.pricing.policies.registry import assess, fit, fit_many, fit_size, phase
from nashprice.pricing.quoting import quote
from nashprice.pricing.reports.estimation import estimate, traffic
from nashprice.pricing.reports.prediction import NotFittedError, predict, profit_change
from nashprice.pricing.results import Estimate, Interval, Phase, Prediction, Quote, Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.shelves.plan import plan, renewal_gap
from nashprice.pricing.shelves.units import Member
from nashprice.pricing.situation import RECENT_ROUNDS, Scenario, Situation
from nashprice.pricing.ties.agreement import agree
from nashprice.pricing.ties.checks import check_ties
from nashprice.pricing.ties.members import Agreed, Tied

__all__ = [
    "RECENT_ROUNDS",
    "Agreed",
    "Change",
    "Estimate",
    "Footing",
    "History",
    "Interval",
    "Job",
    "Member",
    "Model",
    "NotFittedError",
    "Phase",
    "Prediction",
    "Quote",
    "Reason",
    "Scenario",
    "Settings",
    "Situation",
    "Tied",
    "agree",
    "assess",
    "check_ties",
    "estimate",
    "fit",
    "fit_many",
    "fit_size",
    "last_check",
    "phase",
    "plan",
    "predict",
    "profit_change",
    "quote",
    "renewal_gap",
    "traffic",
    "true_cost",
]
