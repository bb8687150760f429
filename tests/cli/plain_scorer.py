"""A plan's contribution, worked out from docs/method/problem.md with none of Skyloom's code.

It takes tables as lists of dictionaries, on one clock, with every cell filled: a week or a day, cabins, shares, day
factors and a spread. The passenger mix is the plain LP, with a column for each pair of itineraries in a market.
"""

from collections import defaultdict

import numpy as np
from scipy.optimize import linprog

DAY = 1440


def minutes(clock):
    return int(clock[:2]) * 60 + int(clock[3:])


class Airline:
    def __init__(self, tables, day_factors=(1,)):
        """There is a factor for each day of the period."""
        self.period = DAY * len(day_factors)
        self.fleets = {row["fleet"]: row for row in tables["fleets"]}
        self.seats = {(row["fleet"], row["cabin"]): row["seats"] for row in tables["cabins"]}
        self.flights = {}
        for row in tables["flights"]:
            block = (minutes(row["arrival"]) - minutes(row["departure"])) % DAY
            for day in map(int, row.get("days", "1")):
                leaves = (day - 1) * DAY + minutes(row["departure"])
                self.flights[row["flight"], day] = row | {"leaves": leaves, "block": block}
        listed = {row["market"]: row for row in tables["markets"]}
        self.markets = defaultdict(list)
        for row in tables["itineraries"]:
            for day, factor in enumerate(day_factors, 1):
                if legs := self._legs(row["flights"].split(), day):
                    market = listed[row["market"]]
                    key = row["market"], row["cabin"], 0 if market.get("span") == "week" else day
                    self.markets[key].append(market | row | {"legs": legs, "demand": row["demand"] * factor})

    def _legs(self, names, day):
        """Each later flight is its first departure in the 24 hours from landing."""
        legs = [(names[0], day)]
        if legs[0] not in self.flights:
            return None
        for name in names[1:]:
            lands = self.flights[legs[-1]]["leaves"] + self.flights[legs[-1]]["block"]
            waits = [
                ((row["leaves"] - lands) % self.period, key) for key, row in self.flights.items() if key[0] == name
            ]
            if min(waits)[0] >= DAY:
                return None
            legs.append(min(waits)[1])
        return legs

    def aircraft(self, plan, fleet):
        """Those in the air or turning as the period begins, and those that each airport needs on its ground then."""
        count, events = 0, defaultdict(list)
        for flight in (self.flights[key] for key, flown_by in plan.items() if flown_by == fleet):
            periods, ready = divmod(
                flight["leaves"] + flight["block"] + self.fleets[fleet]["turn_minutes"], self.period
            )
            count += periods
            events[flight["origin"]].append((flight["leaves"], 1))
            events[flight["destination"]].append((ready, -1))
        return count + sum(max(0, *np.cumsum([wanted for _, wanted in sorted(own)])) for own in events.values())

    def cost(self, plan):
        flying = sum(
            self.fleets[fleet]["cost_per_hour"] * self.flights[key]["block"] / 60 for key, fleet in plan.items()
        )
        owning = sum(row["cost_per_aircraft"] * self.aircraft(plan, name) for name, row in self.fleets.items())
        return flying + owning * self.period / DAY

    def revenues(self, plan, factors):
        """For each row of `factors`, which has a column for each market. `plan` lists only the flights that fly."""
        fares, cells, demands = [], [], []
        for index, ((_, cabin, _), sold) in enumerate(self.markets.items()):
            total = sum(p["demand"] for p in sold)
            rivals = total * (1 - sold[0]["share"]) / sold[0]["share"]
            offered = [p for p in sold if all(leg in plan for leg in p["legs"])]
            for p in offered:
                demands.append((index, p["demand"] * (rivals + total) / (rivals + sum(q["demand"] for q in offered))))
                for r in offered:
                    rate = 1 if r is p else r["demand"] / (rivals + r["demand"])
                    cells.append({len(demands) - 1: 1} | {(leg, cabin): rate for leg in r["legs"]})
                    fares.append(rate * r["fare"])
        pools = sorted({key for column in cells for key in column if isinstance(key, tuple)})
        matrix = np.array([[column.get(row, 0) for column in cells] for row in [*range(len(demands)), *pools]])
        seats = [self.seats.get((plan[leg], cabin), 0) for leg, cabin in pools]
        limits = ([demand * draw[market] for market, demand in demands] + seats for draw in factors)
        return np.array([-linprog(-np.array(fares), A_ub=matrix, b_ub=limit).fun for limit in limits])

    def contribution(self, plan):
        return self.revenues(plan, np.ones((1, len(self.markets))))[0] - self.cost(plan)

    def expected(self, plan, spread, correlation, pairs):
        """The mean contribution over opposite pairs of lognormal draws, and its standard error."""
        random, variance = np.random.default_rng(0), np.log(1 + spread**2)
        common, own = random.normal(size=(pairs, 1)), random.normal(size=(pairs, len(self.markets)))
        logs = np.sqrt(variance * correlation) * common + np.sqrt(variance * (1 - correlation)) * own
        means = sum(self.revenues(plan, np.exp(sign * logs - variance / 2)) for sign in (1, -1)) / 2
        return means.mean() - self.cost(plan), means.std(ddof=1) / np.sqrt(pairs)
