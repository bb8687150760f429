#pragma once

#include "domain/case_data.hpp"
#include "synthetic/dice.hpp"

namespace skyloom::core::synthetic {

/// Makes some of each fleet's seats a cabin `J`, and sells it to a few travellers of each path at a higher fare.
void add_business_cabin(CaseData& data, PortableDice& dice);

}  // namespace skyloom::core::synthetic
