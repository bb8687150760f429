"""Measures the workbench in a real browser: opening, the time from a drop to its figure, frames, and memory.

It needs the built command, Playwright and Chromium. The cases are in SKYLOOM_CASES, and are copied, since scenarios are
written beside a case. One with no schedule for today starts from its plan in `../plans`. Without them it measures a
synthetic week. Run it with nothing else running.
"""

import argparse
import csv
import json
import os
import random
import re
import shutil
import statistics
import subprocess
import tempfile
import time
import urllib.request
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = os.environ.get("SKYLOOM_BIN", str(ROOT / "build/bin/skyloom"))

# From the release of the mouse until the frame with the new edit's figure has been drawn.
TIME_THE_DROP = """() => { window.timed = new Promise((resolve) => addEventListener("pointerup", () => {
  const start = performance.now();
  const observer = new MutationObserver(() => {
    if (!document.querySelector(".toast") && document.querySelector(".history h2").textContent === before) return;
    observer.disconnect();
    const refused = document.querySelector(".toast");
    requestAnimationFrame(() => setTimeout(() => resolve(refused ? null : performance.now() - start)));
  });
  const before = document.querySelector(".history h2").textContent;
  observer.observe(document.body, { subtree: true, childList: true, characterData: true });
}, { once: true, capture: true })); }"""

# The time of each frame, while the chart is scrolled or a flight is dragged.
TIME_FRAMES = """async (kind) => {
  const chart = document.querySelector(".gantt .scroll");
  const send = (target, type, clientX) =>
    target.dispatchEvent(new PointerEvent(type, { clientX, clientY: 400, bubbles: true }));
  if (kind === "drag") send(document.querySelector(".bar"), "pointerdown", 300);
  const times = [];
  for (let n = 0, last = await new Promise(requestAnimationFrame); n < 120; n++) {
    if (kind === "drag") send(chart, "pointermove", 310 + 4 * n);
    else chart.scrollBy(...(n < 60 ? [0, 30] : [30, 0]));
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  send(chart, "pointercancel", 0);
  return times;
}"""

BARS_IN_VIEW = """() => [...document.querySelectorAll(".bar:not(.unflown)")].map((bar) => bar.getBoundingClientRect())
  .map(({ x, y, width, height }) => [x + width / 2, y + height / 2])
  .filter(([x, y]) => x > 150 && x < innerWidth - 450 && y > 200 && y < innerHeight - 150)"""


def spread_of(times: list[float]) -> str:
    return f"{statistics.median(times):.0f} ({statistics.quantiles(times, n=10, method='inclusive')[-1]:.0f})"


def time_drop(page: Page, dice: random.Random, onto_fleet: bool) -> float | None:
    """None if the edit was refused."""
    x, y = dice.choice(page.evaluate(BARS_IN_VIEW))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + dice.choice([-20, 20]), y, steps=2)
    if onto_fleet:
        own = page.locator(".row:has(.selected)").first.get_attribute("data-fleet")
        page.locator(f'.dock [data-fleet]:not([data-fleet="{own}"])').first.hover()
    page.evaluate(TIME_THE_DROP)
    page.mouse.up()
    taken: float | None = page.evaluate("window.timed")
    return taken


def make_edits(address: str, count: int, dice: random.Random) -> None:
    """As the page would, without waiting for it to draw."""

    def ask(route: str, **body: object) -> Any:
        with urllib.request.urlopen(address.replace("/?", f"/{route}?"), json.dumps(body).encode()) as reply:
            return json.load(reply)

    place = {"case": ask("cases")["first"], "scenario": "draft"}
    state = ask("state", **place)
    flights = sorted({row[0] for row in state["board"]["flights"] if row[6] >= 0})
    fleets = [fleet["name"] for fleet in state["board"]["fleets"]]
    for n in range(count):
        flight = dice.choice(flights)
        edit: dict[str, object] = {"flights": {"flight": flight, "shift": dice.choice([-10, 10]), "lock": False}}
        if n % 2:
            edit = {"plan": {"flight": flight, "fleet": dice.choice(fleets)}}
        state = ask("edit", **place, revision=state["revision"], edits=[json.dumps(edit)])


def start_from(plan: Path, case: Path) -> None:
    """For a case that has no schedule for today: a scenario whose one edit flies the plan."""
    flights: dict[str, list[str]] = {}
    with plan.open(newline="") as file:
        for row in csv.DictReader(file):
            flights.setdefault(row["fleet"], []).append(row["flight"])
    edits = [f"{{ flight = {json.dumps(names)}, fleet = {json.dumps(fleet)} }}" for fleet, names in flights.items()]
    (case / "scenarios").mkdir()
    (case / "scenarios/draft.toml").write_text(f"[[edit]]\nplan = [{', '.join(edits)}]\n")


def has_today(case: Path) -> bool:
    with (case / "flights.csv").open(newline="") as file:
        return any(row.get("fleet") for row in csv.DictReader(file))


def measure(browser: Browser, case: Path, drops: int, edits: int) -> list[str]:
    dice = random.Random(0)
    page = browser.new_page(viewport={"width": 1920, "height": 1080})
    command = [PROGRAM, "open", str(case), "--no-browser", "--port", "0"]
    environment = os.environ | {"XDG_STATE_HOME": str(case.parent)}
    start = time.perf_counter()
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            assert server.stdout is not None
            address = server.stdout.readline().decode().strip()
            page.goto(address)
            page.locator(".bar").first.wait_for()
            row = [f"{time.perf_counter() - start:.1f}"]
            for onto_fleet in (False, True):
                times = [time_drop(page, dice, onto_fleet) for _ in range(drops)]
                row.append(spread_of([taken for taken in times if taken is not None]))
            row += [spread_of(page.evaluate(TIME_FRAMES, kind)) for kind in ("scroll", "drag")]
            page.close()
            make_edits(address, edits, dice)
            peak = re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{server.pid}/status").read_text())
            return [*row, f"{int(peak[0]) / 1000:.0f}"]
        finally:
            server.terminate()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=["base1000", "tap1370", "week6035"])
    parser.add_argument("--drops", type=int, default=15, help="of each kind")
    parser.add_argument("--edits", type=int, default=1000, help="before the peak of memory is read")
    arguments = parser.parse_args()
    real = Path(os.environ.get("SKYLOOM_CASES", ROOT.parent / "shared/cases"))
    chromium = shutil.which(os.environ.get("SKYLOOM_CHROMIUM", "chromium"))

    print("Times in ms are the median and, in brackets, the 90th percentile.\n")
    print(f"| Case | Opens, s | Move | Re-fleet | Frame, scrolling | Frame, dragging | MB, {arguments.edits} edits |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        for name in arguments.cases if real.is_dir() else ["synthetic"]:
            case = Path(folder, name)
            if real.is_dir():
                shutil.copytree(real / name, case, copy_function=shutil.copyfile).chmod(0o755)
                if not has_today(case):
                    start_from(real.parent / "plans" / f"{name}.csv", case)
            else:
                generate = [PROGRAM, "generate", "--flights", "900", "--week", "--out", str(case)]
                subprocess.run(generate, check=True, capture_output=True)
            row = measure(browser, case, arguments.drops, arguments.edits)
            print("| " + " | ".join([name, *row]) + " |", flush=True)


if __name__ == "__main__":
    main()
