import pytest

import skyloom


def test_proposals_are_a_case_and_a_table():
    case = skyloom.generate(20, seed=2)
    case = case.replace(fleets=case.tables["fleets"].assign(aircraft=20))
    found = skyloom.propose(case, 4, bases=["HAA"], work_limit=0.2, threads=1)
    assert set(found.table["proposal"]) == set(found.case.tables["flights"]["proposal"].dropna()) != set()
    result = skyloom.solve(case, propose=4, work_limit=0.2, threads=1)
    assert skyloom.evaluate(result.case, result).contribution == pytest.approx(result.contribution)
    assert result.tables["proposals"]["origin"].tolist()[0] == "HAA"
