"""Which scenarios start from the base's plan, and which plans each is offered."""

import csv
import io
import tempfile
import zlib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from skyloom import _core

MOST_OFFERS = 40


def takes_plans(options: Mapping[str, Any]) -> bool:
    """The paper's models and algorithm are run to see what they find, so they are left to themselves."""
    return bool(options.get("model", "direct") == "direct" and options.get("algorithm", "best") == "best")


def adds_to_solve(options: Mapping[str, Any]) -> bool:
    """Whether its result has proposals, steps or new times, or is held near a start: another's plan loses those."""
    return any(options.get(name) for name in ("propose", "steps", "min_gain", "retime"))


def plan_of(files: Mapping[str, bytes]) -> bytes | None:
    """A result's plan alone, packed small. Equal plans give equal bytes."""
    if "plan.csv" not in files:
        return None
    rows = csv.DictReader(io.StringIO(files["plan.csv"].decode("utf-8-sig"), newline=""))
    text = io.StringIO()
    csv.writer(text).writerows([("flight", "fleet"), *((row["flight"], row["fleet"]) for row in rows)])
    return zlib.compress(text.getvalue().encode())


def plan_in(case: _core.Case, packed: bytes) -> dict[str, str]:
    """Read as any plan file is. What the case lacks is left out."""
    with tempfile.TemporaryDirectory(prefix="skyloom-") as scratch:
        path = Path(scratch, "plan.csv")
        path.write_bytes(zlib.decompress(packed))
        return _core.read_plan(case, path, True)[0]


def offers_to(name: str, order: Sequence[str], plans: Mapping[str, bytes]) -> dict[str, bytes]:
    """The distinct plans of the base, and of the scenarios nearest in the study's order, which are most alike."""
    place = order.index(name)
    nearest = sorted(range(len(order)), key=lambda at: (at > 0, abs(at - place)))
    sources: dict[bytes, str] = {}
    for other in (order[at] for at in nearest):
        if other in plans and plans[other] != plans.get(name):
            sources.setdefault(plans[other], other)
        if len(sources) == MOST_OFFERS:
            break
    return {source: plan for plan, source in sources.items()}
