"""Starts `skyloom open` on a free port, and drives its page. A test fails if the page throws or asks another host."""

import http.client
import json
import os
import re
import subprocess
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

expect.set_options(timeout=30_000)


class Server:
    def __init__(self, program, folder, case, port):
        command = [program, "open", *([case] if case else []), "--no-browser", "--port", str(port)]
        environment = os.environ | {"XDG_STATE_HOME": str(folder / "state"), "TMPDIR": str(folder)}
        self.process = subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True)
        self.address = self.process.stdout.readline().strip()
        parts = urlsplit(self.address)
        self.port, self.token = parts.port, parts.query.removeprefix("token=")
        assert self.port, "the server printed no address"

    def connection(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)

    def request(self, method, target, body=None, headers=None):
        connection = self.connection()
        connection.request(method, target, body, headers or {})
        response = connection.getresponse()
        return response.status, response.read()

    def ask(self, route, status=200, **body):
        """As the page asks."""
        answered, reply = self.request("POST", f"/{route}?token={self.token}", json.dumps(body))
        assert answered == status, reply
        return json.loads(reply)

    def place(self, scenario="draft"):
        """What a request needs in order to change that scenario as it now stands."""
        place = {"case": self.ask("cases")["first"], "scenario": scenario}
        return place | {"revision": self.ask("status", **place)["revision"]}

    def kill(self):
        self.process.kill()
        self.process.communicate()


@pytest.fixture
def serve(skyloom, tmp_path):
    servers = []

    def start(case=None, port=0):
        servers.append(Server(skyloom.path, tmp_path, case, port))
        return servers[-1]

    yield start
    for server in servers:
        if server.process.poll() is None:
            server.kill()


class Tab:
    def __init__(self, page):
        self.page = page
        self.edits = page.locator(".history li")
        self.side = page.locator(".side")
        self.toast = page.locator(".toast")

    def go(self, view):
        self.page.locator("nav").get_by_role("link", name=view, exact=True).click()
        self.page.locator("nav [aria-current]", has_text=view).wait_for()

    def click(self, button):
        self.page.get_by_role("button", name=button, exact=True).click()

    def fill(self, form, **fields):
        """Types into a form's fields, by their names, and sends it."""
        found = self.page.get_by_role("form", name=form, exact=True)
        for name, value in fields.items():
            field = found.locator(f"[name={name}]")
            is_choice = field.evaluate("field => field.tagName") == "SELECT"
            field.select_option(value) if is_choice else field.fill(str(value))
        found.locator("[type=submit]").click()
        return found

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def type_edit(self, edit):
        count = self.edits.count()
        self.click("Type an edit")
        self.fill("Typed edit", edit=edit)
        expect(self.edits).to_have_count(count + 1)

    def bar(self, flight):
        return self.page.locator(f'.bar[data-flight="{flight}"]').last

    def drag(self, flight, minutes=0, block=60, onto=None):
        """`block` is the flight's length in minutes, which gives the chart's scale. `onto` is a fleet's selector."""
        box = self.bar(flight).bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x, y + 5)
        if onto:
            target = self.page.locator(onto).last.bounding_box()
            x, y = target["x"] + target["width"] / 2 if "dock" in onto else x, target["y"] + target["height"] / 2
        self.page.mouse.move(x + minutes * box["width"] / block, y, steps=2)
        self.page.mouse.up()

    def figure(self, name):
        text = self.page.locator(f'[data-figure="{name}"]').inner_text()
        return float(re.sub(r"[^0-9.]", "", text)) * (-1 if "−" in text else 1)

    def expect_figure(self, name, text):
        expect(self.page.locator(f'[data-figure="{name}"]')).to_have_text(text)


@pytest.fixture
def open_tab(browser):
    faults = []
    context = browser.new_context(viewport={"width": 1280, "height": 800})
    context.on("weberror", lambda error: faults.append(str(error.error)))
    context.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
    context.on("request", lambda sent: sent.url.startswith(("http://127.0.0.1:", "data:")) or faults.append(sent.url))

    def open_page(server, ready=".standing"):
        page = context.new_page()
        page.goto(server.address)
        page.locator(ready).wait_for()
        return Tab(page)

    yield open_page
    context.close()
    assert faults == []


@pytest.fixture
def shuttle(write_case):
    """It earns 38,000 today: see SHUTTLE."""
    return write_case()


@pytest.fixture
def full_week(skyloom, tmp_path):
    """A week with cabins, a spread, a rule and checks."""
    case = tmp_path / "week"
    skyloom("generate", "--flights", 40, "--week", "--cabins", "--spread", 0.2, "--out", case)
    (case / "rules.csv").write_text("rule,count,airport,max,penalty\nslots,departures,HAA,15,100\n")
    (case / "maintenance.csv").write_text("airport,fleet,every_days\nHAA,SN110,7\n")
    return case


@pytest.fixture
def agree(skyloom):
    """Compares a page's figures with those of `evaluate --scenario` on the file that it saved, and gives those."""

    def compare(tab, case, scenario="draft"):
        summary = skyloom.json("evaluate", case, "--scenario", case / f"scenarios/{scenario}.toml", status=None)
        for name in ("contribution", "gain", "passengers"):
            assert tab.figure(name) == pytest.approx(summary[name], abs=0.51), name
        assert (tab.page.locator(".faults").count() == 0) == summary["flyable"]
        return summary

    return compare
