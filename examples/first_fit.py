"""First-fit for `interval` and `budget`: outplay play x-root --exec 'python3 first_fit.py'."""

import json
import sys
from fractions import Fraction
from itertools import accumulate, pairwise

for message in map(json.loads, sys.stdin):
    if message["type"] == "start":
        rules, spent = message["rules"], Fraction(0)
        machines: dict[int, list[tuple[Fraction, Fraction, int]]] = {}
        print(json.dumps({"ready": message["game"] in ("interval", "budget"), "reuse": True}), flush=True)
    elif message["type"] == "job":
        start, end, demand = Fraction(message["release"]), Fraction(message["deadline"]), message["demand"]
        reply: dict[str, int] = {"reject": True}
        for label, jobs in [*machines.items(), (len(machines), [])]:
            met = [(max(a, start), min(b, end), d) for a, b, d in jobs if a < end and start < b]
            steps = sorted([(a, d) for a, _, d in met] + [(b, -d) for _, b, d in met])
            loads = list(accumulate(change for _, change in steps))
            added = end - start - sum(b[0] - a[0] for i, (a, b) in enumerate(pairwise(steps)) if loads[i])
            affordable = "budget" not in rules or spent + added <= Fraction(rules["budget"])
            if affordable and max(loads, default=0) + demand <= rules["g"]:
                machines.setdefault(label, []).append((start, end, demand))
                reply, spent = {"machine": label}, spent + added
                break
        print(json.dumps(reply), flush=True)
