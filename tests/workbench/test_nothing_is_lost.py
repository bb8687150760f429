"""No edit that was shown as done is lost, and none that failed is shown as done."""

import resource
from concurrent.futures import ThreadPoolExecutor

from playwright.sync_api import expect

DROP = 'plan = { flight = ["F3", "F4"], fleet = "" }'


def saved_edits(case):
    return (case / "scenarios/draft.toml").read_text().count("[[edit]]")


def test_a_kill_among_edits_loses_none_that_was_shown(serve, open_tab, shuttle, agree):
    server = serve(shuttle)
    tab = open_tab(server)
    tab.bar("F2").click()
    tab.page.evaluate(
        "for (let n = 0; n < 90; n++) document.body.dispatchEvent(new KeyboardEvent('keydown', {key: '.', bubbles: true}))"
    )
    tab.edits.nth(2).wait_for()
    server.kill()
    expect(tab.page.locator(".banners")).to_contain_text("Cut off")
    # The edit on its way may have reached the disk without its answer reaching the page.
    assert saved_edits(shuttle) - tab.edits.count() in (0, 1)

    again = open_tab(serve(shuttle, port=server.port))
    for each in (again, tab):
        expect(each.page.locator(".banners")).to_be_empty()
        expect(each.edits).to_have_count(saved_edits(shuttle))
    agree(tab, shuttle)


def test_a_kill_in_a_solve_leaves_the_scenario_as_it_was(serve, open_tab, example_copy, agree):
    server = serve(example_copy)
    tab = open_tab(server)
    tab.type_edit("fares = 1.1")
    tab.go("Optimise")
    tab.fill("Optimise", seconds=600)
    expect(tab.page.get_by_role("progressbar")).to_be_visible()
    server.kill()
    expect(tab.page.locator(".banners")).to_contain_text("Cut off")
    again = open_tab(serve(example_copy, port=server.port))
    expect(again.edits).to_have_text(["Fares: +10%"])
    expect(tab.page.get_by_role("progressbar")).to_have_count(0)
    agree(again, example_copy)


def test_a_cut_connection_is_told_and_made_good(serve, open_tab, shuttle):
    tab = open_tab(serve(shuttle))
    page = tab.page
    tab.bar("F2").click()
    page.context.set_offline(True)
    tab.press(".")
    expect(tab.toast).to_contain_text("did not confirm")
    expect(page.locator(".banners")).to_contain_text("Cut off")
    page.context.set_offline(False)
    expect(tab.toast).to_contain_text("The last edit was not made")
    assert tab.edits.count() == 0

    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page.route("**/edit?*", lose_the_answer)
    tab.press(".")
    expect(tab.toast).to_contain_text("This is what was saved")
    assert tab.edits.count() == saved_edits(shuttle) == 1


def test_an_edit_that_the_disk_has_no_room_for_is_not_done(serve, open_tab, shuttle, agree):
    server = serve(shuttle)
    tab = open_tab(server)
    tab.type_edit(DROP)
    file = shuttle / "scenarios/draft.toml"
    before = file.read_bytes()
    # As on a full disk, the write fails part of the way through.
    limits = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (len(before) + 5, limits[1]))
    tab.drag("F2", minutes=30)
    expect(tab.toast).to_contain_text("Not saved")
    assert tab.edits.count() == 1
    assert list(file.parent.iterdir()) == [file]
    assert file.read_bytes() == before
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, limits)
    tab.drag("F2", minutes=15)
    expect(tab.side.locator(".selection")).to_contain_text("10:15–11:15")
    agree(tab, shuttle)


def test_two_tabs_never_overwrite_each_other(serve, open_tab, shuttle):
    server = serve(shuttle)
    first, second = open_tab(server), open_tab(server)
    second.page.route("**/status?*", lambda route: route.abort())  # So that it has not heard of the first's edit.
    first.type_edit(DROP)
    second.drag("F2", minutes=30)
    expect(second.toast).to_contain_text("changed elsewhere")
    expect(second.edits).to_have_text(["Drop F3, F4"])
    second.drag("F2", minutes=30)
    expect(first.toast).to_contain_text("changed in another tab")
    expect(first.edits).to_have_text(["Move F2 30 min later", "Drop F3, F4"])


def test_of_two_programs_that_edit_at_once_one_is_refused(serve, shuttle):
    servers = [serve(shuttle), serve(shuttle)]

    def edit(server, place):
        try:
            return bool(server.ask("edit", **place, edits=["fares = 1.01"]))
        except AssertionError as refusal:
            assert "changed" in str(refusal)
            return False

    with ThreadPoolExecutor(2) as pool:
        for done in range(1, 16):
            assert sorted(pool.map(edit, servers, [servers[0].place()] * 2)) == [False, True]
            assert saved_edits(shuttle) == done


def test_edits_that_no_longer_apply_are_named_and_kept(serve, open_tab, shuttle, agree):
    (shuttle / "scenarios").mkdir()
    by_hand = f"# For the board.\n[[edit]]\n{DROP}\n[[edit]]\nfares = 2\n"
    (shuttle / "scenarios/draft.toml").write_text(by_hand)
    tab = open_tab(serve(shuttle))
    for table in ("flights.csv", "itineraries.csv"):
        (shuttle / table).write_text((shuttle / table).read_text().replace("F3", "F5"))
    expect(tab.page.locator(".banners")).to_contain_text("line 3: plan (flight F3 F4)")
    tab.expect_figure("contribution", "92,000")  # Twice 54,000, less 16,000.
    tab.click("Remove them, and keep a copy")
    expect(tab.toast).to_contain_text("scenarios/kept/draft.toml")
    assert (shuttle / "scenarios/kept/draft.toml").read_text() == by_hand
    agree(tab, shuttle)

    (shuttle / "scenarios/draft.toml").write_text("[[edit]]\nfairs = 2\n")
    expect(tab.page.get_by_role("alert")).to_contain_text("line 2: unknown edit 'fairs'")
    (shuttle / "scenarios/draft.toml").write_text("")
    tab.expect_figure("contribution", "38,000")
