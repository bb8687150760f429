#!/usr/bin/env python3
"""A nested logit schedule evaluation model, as an example for `--evaluator` (docs/reference/evaluator.md).

    skyloom solve CASE --model isd --evaluator "python3 examples/logit_evaluator.py --nesting 0.7" --out DIR

Travellers choose between this airline and its rivals, and then among the airline's itineraries. The utilities are
fitted so that the whole master list has the case's own demands and shares. With a nesting of 1 this is QSI. With less,
the airline's itineraries are closer substitutes, and it keeps more of the travellers of one that it drops.
"""

import argparse
import csv
from collections import defaultdict
from pathlib import Path

Offer = dict[str, str]


def market_demand(offers: list[Offer], nesting: float, default_share: float) -> dict[str, float]:
    """The demand of each itinerary of one market that is offered."""
    weights = {offer["itinerary"]: float(offer["demand"]) for offer in offers if offer["offered"] == "1"}
    kept = sum(weights.values())
    if kept == 0:
        return weights
    whole = sum(float(offer["demand"]) for offer in offers)
    share = float(offers[0]["share"] or default_share)
    appeal = share * (kept / whole) ** nesting
    travellers = whole / share * appeal / (appeal + 1 - share)
    return {name: travellers * weight / kept for name, weight in weights.items()}


def fraction(text: str) -> float:
    value = float(text)
    if not 0 < value <= 1:
        raise argparse.ArgumentTypeError("must be above 0 and at most 1")
    return value


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--nesting", type=fraction, default=0.7, help="the nest's scale (default 0.7)")
    parser.add_argument("--share", type=fraction, default=0.5, help="for markets that have none (default 0.5)")
    parser.add_argument("folder", type=Path, help="holds offers.csv, and receives demand.csv")
    arguments = parser.parse_args()

    markets: dict[str, list[Offer]] = defaultdict(list)
    with (arguments.folder / "offers.csv").open(encoding="utf-8-sig", newline="") as file:
        for offer in csv.DictReader(file):
            markets[offer["market"]].append(offer)

    with (arguments.folder / "demand.csv").open("w", encoding="utf-8", newline="") as file:
        reply = csv.writer(file)
        reply.writerow(["itinerary", "demand"])
        for offers in markets.values():
            reply.writerows(market_demand(offers, arguments.nesting, arguments.share).items())


if __name__ == "__main__":
    main()
