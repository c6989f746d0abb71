// Keep the page in step with the board. It reads one public route, which holds no demand.

import { failure, fill, h } from "../shared/dom.js";
import { count } from "../shared/format.js";
import { Problem, request } from "../shared/http.js";
import { pricesCard } from "./prices.js";
import { standing } from "./standing.js";

const POINTS = 400;
const POLL_MS = 500;
const RETRY_MS = 2000;
const PATIENCE_MS = 10_000;
const STATES = { Live: "good", Paused: "info", Finished: "info", Reconnecting: "failure" };

const part = (id) => document.getElementById(id);
const prices = pricesCard();
let isPaused = false;
let lastSeen = "";

function setState(state) {
  // A live region speaks whenever it is touched.
  if (part("state").textContent !== state) {
    fill(part("state"), h(`span.badge.${STATES[state]}`, state));
  }
}

function show(market) {
  part("problem").hidden = true;
  setState(market.finished ? "Finished" : "Live");
  const seen = JSON.stringify(market);
  if (seen === lastSeen) return;
  if (!lastSeen) fill(part("prices"), prices.element);
  lastSeen = seen;
  const sellers = count(market.sellers.length, "seller");
  fill(part("market"), `${sellers} in the simulated market `, h("bdi", market.name));
  fill(part("standing"), standing(market));
  prices.draw(market);
}

function showFailure(problem) {
  setState("Reconnecting");
  if (!part("problem").hidden) return;
  const remedy = "What you see may be out of date. The page keeps trying.";
  fill(part("problem"), failure({ message: problem.message, remedy })).hidden = false;
}

/** Returns how long to wait before the next. */
async function refresh() {
  try {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const market = await request("GET", "market", { query: { points: POINTS }, signal });
    if (!isPaused) show(market);
    return market.finished ? RETRY_MS : POLL_MS;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    showFailure(error);
    return RETRY_MS;
  }
}

async function poll() {
  setTimeout(poll, isPaused || document.hidden ? POLL_MS : await refresh());
}

part("pause").addEventListener("click", () => {
  isPaused = !isPaused;
  fill(part("pause"), isPaused ? "Resume updates" : "Pause updates");
  if (isPaused) setState("Paused");
});
poll();
