#pragma once

#include "domain/case_data.hpp"

namespace skyloom::core {

/// Renumbers the fleets' cabins so that the one with the most seats in all is `kMainCabin`. No market may have one yet.
void put_main_cabin_first(CaseData& data);

}  // namespace skyloom::core
