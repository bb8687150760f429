"""The report's view of proposals."""

import pytest


def test_each_proposal_has_its_row_and_an_account_that_adds_up(skyloom, open_report, read_table, tmp_path):
    skyloom("generate", "--flights", 60, "--seed", 2, "--out", tmp_path / "case")
    skyloom("solve", tmp_path / "case", "--propose", 6, "--work-limit", 0.3, "--threads", 1, "--out", tmp_path / "out")
    gains = [float(row["gain"]) for row in read_table(tmp_path / "out/proposals.csv")]
    report = open_report(tmp_path / "out", "#proposals")
    assert [report.number(row[-2])[0] for row in report.rows("Proposals")] == pytest.approx(gains, abs=0.51)
    report.table("Proposals").locator("tbody a").first.click()
    parts = [report.number(amount)[0] for _, amount in report.rows("The proposal's account")]
    assert sum(parts) == pytest.approx(gains[0], abs=2.1)
