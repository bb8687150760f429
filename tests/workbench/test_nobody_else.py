"""Requests that the page would never make, sent to a server of the test's own."""

import gzip
import json
from pathlib import Path

import pytest
from playwright.sync_api import expect


def files_under(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def test_without_the_token_or_from_elsewhere_nothing_is_given_or_changed(serve, shuttle, tmp_path):
    server = serve(shuttle)
    edit = json.dumps(server.place() | {"edits": ["fares = 2"]})
    before = files_under(tmp_path)
    own = f"token={server.token}"
    strangers = [
        ("", {}),
        ("token=", {}),
        ("token=" + "0" * 32, {}),
        (own[:-1], {}),
        (own, {"Host": f"elsewhere.invalid:{server.port}"}),
        (own, {"Host": f"127.0.0.1:{server.port + 1}"}),
        (own, {"Origin": "http://elsewhere.invalid"}),
        (own, {"Origin": f"http://127.0.0.1:{server.port + 1}"}),
        (own, {"Origin": "null"}),
    ]
    for query, headers in strangers:
        for method, route, body in [
            ("GET", "", None),
            ("GET", "file", None),
            ("POST", "edit", edit),
            ("POST", "upload", "x"),
        ]:
            status, reply = server.request(method, f"/{route}?{query}", body, headers)
            assert (status, reply[:16]) == (403, b"Open the address"), (query, headers, route)
    assert files_under(tmp_path) == before
    assert server.request("POST", f"/edit?{own}", edit, {"Origin": f"http://127.0.0.1:{server.port}"})[0] == 200
    assert files_under(tmp_path) != before


def test_it_listens_on_loopback_only(serve):
    port = f":{serve().port:04X}"
    sockets = [line.split() for table in Path("/proc/net").glob("tcp*") for line in table.read_text().splitlines()]
    assert [row[1] for row in sockets if row[1].endswith(port) and row[3] == "0A"] == ["0100007F" + port]


def test_no_name_leads_outside_the_cases_folder(serve, shuttle, tmp_path):
    outside = tmp_path / "outside.toml"
    outside.write_text('name = "private"\n')
    (shuttle / "scenarios").mkdir()
    (shuttle / "scenarios/link.toml").symlink_to(outside)
    server = serve(shuttle)
    place = server.place()
    for scenario in ("../../outside", str(tmp_path / "outside"), "link", "draft\0", ""):
        for route in ("state", "delete", "rename", "download"):
            server.ask(route, status=404, **place | {"scenario": scenario}, name="new", kind="scenario")
        server.ask("add", status=404, **place, name="new", copy=scenario)
    server.ask("case", status=404, case=str(shuttle))
    for target in ("/../outside.toml", "/%2e%2e/outside.toml", "/file"):
        assert server.request("GET", f"{target}?token={server.token}&id={outside}")[0] == 404

    before = files_under(tmp_path)
    for name in ("../../escaped", str(tmp_path / "escaped")[-40:], "..", "a\\b"):
        server.ask("add", **place, name=name)
    assert {file.parent for file in files_under(tmp_path).keys() - before.keys()} == {shuttle / "scenarios"}
    assert server.request("POST", f"/upload?token={server.token}&name=../../up.csv", "x")[0] == 200
    assert [file.parents[1].name[:8] for file in tmp_path.rglob("up.csv")] == ["skyloom-"]
    assert outside.read_text() == 'name = "private"\n'


@pytest.mark.parametrize(("route", "length"), [("upload", 200_000_001), ("edit", 4_000_001), ("upload", 10**30)])
def test_an_oversized_body_is_refused_before_any_of_it_is_sent(serve, route, length):
    server = serve()
    connection = server.connection()
    connection.putrequest("POST", f"/{route}?token={server.token}")
    connection.putheader("Content-Length", str(length))
    connection.endheaders()
    response = connection.getresponse()
    assert response.status == 413
    assert b"larger than the limit" in response.read()


def test_bodies_of_unknown_size_ranges_and_nonsense_do_no_harm(serve, shuttle):
    server = serve(shuttle)
    target = f"/cases?token={server.token}"
    assert server.request("POST", target, b"", {"Transfer-Encoding": "chunked"})[0] == 411
    assert server.request("POST", target, gzip.compress(b"{}"), {"Content-Encoding": "gzip"})[0] == 411
    whole = server.request("POST", target, "{}")
    assert server.request("POST", target, "{}", {"Range": "bytes=0-,0-,0-", "Accept-Encoding": "br"}) == whole
    for body in ("", "{", "[]", '{"case": 1}', "[" * 100_000):
        assert server.request("POST", f"/edit?token={server.token}", body)[0] == 400
    server.ask("edit", status=422, **server.place(), edits=["fares = 2", "fares = -1"])
    assert not (shuttle / "scenarios").exists()


def test_markup_in_names_stays_text(serve, open_tab, shuttle):
    for table in shuttle.iterdir():
        text = table.read_text().replace("F1", "<i>F1</i>").replace("small", "<i>s</i>").replace("AAA", "<i>A")
        table.write_text(text)
    markup = "</script><img src=x><i>&amp;"
    (shuttle / "case.toml").write_text(f'name = "{markup}"\n')
    tab = open_tab(serve(shuttle))
    page = tab.page
    tab.go("Scenarios")
    tab.click("New scenario")
    tab.fill("New scenario", name=markup)
    page.locator(".gantt").wait_for()
    tab.drag("<i>F1</i>", onto='.dock [data-fleet="large"]')
    expect(tab.edits).to_have_text(["Fly <i>F1</i> with large"])
    expect(page.locator(".case-name")).to_have_text(markup)
    for view in page.locator("nav a").all_inner_texts():
        tab.go(view)
        assert page.locator("img, i:not([class])").count() == 0, view
    tab.go("Compare")
    expect(page.frame_locator("iframe").locator(".case-name")).to_have_text(markup)
