"""Runs jobs at their last chance, in clock games: outplay play golden --exec 'python3 last_chance.py'"""

import json
import sys
from typing import Any


def move(game: str, rules: dict[str, Any], tick: dict[str, Any]) -> dict[str, Any]:
    due, due_jobs = tick["due"], int(tick["due_jobs"])
    if game == "packets":
        return {"run": due[: rules["machines"]]}
    if game == "machines" and not rules.get("lengths"):
        return {"machines": due_jobs}
    if game == "batches" and rules["length"] == "1":
        capacity = int(rules["types"][0]["capacity"])
        return {"batches": [{"type": 0, "count": (due_jobs + capacity - 1) // capacity}]}
    # Without a capacity all jobs share machine 0; otherwise each gets its own.
    return {
        "start": [{"job": job, "machine": 0 if rules.get("g") == "inf" else job, "type": 0} for job in due]
    }


for message in map(json.loads, sys.stdin):
    if message["type"] == "start":
        game, rules = message["game"], message["rules"]
        print(json.dumps({"ready": True, "reuse": True}), flush=True)
    elif message["type"] == "tick":
        print(json.dumps(move(game, rules, message)), flush=True)
