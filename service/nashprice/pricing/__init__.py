"""Decide a price. Everything here is a pure function of settings, history and request."""

from nashprice.pricing.history import History
from nashprice.pricing.model import Model
from nashprice.pricing.policies.registry import fit, fit_size, phase
from nashprice.pricing.quoting import quote
from nashprice.pricing.reports.estimation import estimate
from nashprice.pricing.reports.prediction import NotFittedError, predict, profit_change
from nashprice.pricing.results import Estimate, Interval, Phase, Prediction, Quote, Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import RECENT_ROUNDS, Scenario, Situation

__all__ = [
    "RECENT_ROUNDS",
    "Estimate",
    "History",
    "Interval",
    "Model",
    "NotFittedError",
    "Phase",
    "Prediction",
    "Quote",
    "Reason",
    "Scenario",
    "Settings",
    "Situation",
    "estimate",
    "fit",
    "fit_size",
    "phase",
    "predict",
    "profit_change",
    "quote",
]
