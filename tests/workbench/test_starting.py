"""The command, and the ways to start."""

import re
import signal

import pytest
from playwright.sync_api import expect

LOG = "flight,Whence,destination,aircraft,departure,arrival,seats,passengers\n" + "".join(
    f"1,AMS,LHR,E90,2026-06-{day:02} 08:00,2026-06-{day:02} 08:20,100,70\n"
    f"2,LHR,AMS,E90,2026-06-{day:02} 09:30,2026-06-{day:02} 11:50,100,60\n"
    for day in range(1, 22)
)


def test_it_prints_one_address_and_stops_on_an_interrupt(skyloom, serve, shuttle):
    server, other = serve(shuttle), serve(shuttle)
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/\?token=[0-9a-f]{32}", server.address)
    assert server.token != other.token
    assert "it is in use" in skyloom("open", "--no-browser", "--port", server.port, status=2).stderr
    server.process.send_signal(signal.SIGINT)
    assert server.process.communicate(timeout=60)[0] == ""
    assert server.process.returncode == 0


def test_a_faulty_case_is_refused_as_by_any_command(skyloom, write_case, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    case = write_case({"fleets.csv": "fleet,aircraft,seats,turn_minutes\nsmall,one,100,30\n"})
    refused = skyloom("open", case, "--no-browser", "--port", 0, status=2)
    assert refused.stdout == ""
    assert "fleets.csv" in refused.stderr
    assert "no such folder" in skyloom("open", tmp_path / "none", "--no-browser", "--port", 0, status=2).stderr


def test_the_example_opens_and_is_then_recent(serve, open_tab, tmp_path, agree):
    tab = open_tab(serve(), ready=".dropzone")
    expect(tab.page.locator("main")).to_contain_text("There are none yet")
    tab.click("Open the example")
    tab.page.locator(".bar").first.wait_for()
    tab.press("ArrowDown", ",")
    expect(tab.edits).to_have_count(1)
    agree(tab, tmp_path / "skyloom-example")
    again = open_tab(serve(), ready=".cases")
    again.page.get_by_role("link", name="skyloom-example").click()
    expect(again.edits).to_have_count(1)


def test_a_log_with_loads_becomes_a_fitted_case(serve, open_tab, tmp_path, read_table):
    tab = open_tab(serve(), ready=".dropzone")
    page = tab.page
    script = "text => { const data = new DataTransfer(); data.items.add(new File([text], 'june.csv')); return data; }"
    page.locator(".dropzone").dispatch_event("drop", {"dataTransfer": page.evaluate_handle(script, LOG)})
    expect(page.get_by_role("alert")).to_contain_text("origin")
    page.get_by_label("Whence").select_option("origin")
    expect(page.locator("main")).to_contain_text("14 flights taken")
    page.get_by_label("Aircraft of E90").fill("many")
    expect(tab.fill("New case").get_by_role("alert")).to_contain_text("column aircraft")
    assert not (tmp_path / "june").exists()
    page.get_by_label("Aircraft of E90").fill("2")
    tab.fill("New case")
    expect(page.frame_locator("iframe").locator("h1").first).to_contain_text("reproduces the traffic")
    tab.click("Open the schedule")
    assert tab.figure("passengers") == pytest.approx(7 * (70 + 60), rel=0.03)
    assert read_table(tmp_path / "june/fleets.csv")[0]["aircraft"] == "2"


@pytest.mark.parametrize("demand", ["market sizes", "an assumed load"])
def test_ssim_becomes_a_case_that_keeps_its_file(serve, open_tab, root, tmp_path, demand):
    tab = open_tab(serve(), ready=".dropzone")
    page = tab.page
    own = root / "examples/ssim/summer.ssim"
    page.get_by_label("Choose a file").set_input_files(own)
    page.get_by_label("Your airline").select_option("XX")
    page.get_by_label("Date", exact=True).fill("2026-06-08")
    expect(page.get_by_role("button", name="Make the case")).to_have_attribute("aria-disabled", "false")
    if demand == "market sizes":
        page.get_by_label("Choose market sizes").set_input_files(root / "examples/ssim/markets.csv")
        expect(page.locator("main")).to_contain_text("market sizes in markets.csv")
    tab.fill("New case", name="Summer")
    assert tab.figure("passengers") > 0
    assert (tmp_path / "summer/source/timetable.ssim").read_bytes() == own.read_bytes()
    assert not (tmp_path / "summer/traffic.csv").exists()
    tab.go("Assumptions")
    assert ("every flight is 80% full" in page.locator("main").text_content()) == (demand == "an assumed load")
