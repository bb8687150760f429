#pragma once

#include <string>
#include <string_view>

#include "io/case/calendar.hpp"

namespace skyloom::core::io {

/// Warns of what was not read and may matter: anything in the fleets or the rules, and elsewhere what looks like days,
/// dates, a carrier, a zone, a cabin, a leg or a cost.
void warn_of_unread(std::string_view name, const Table& table);

/// Warns if the amounts that were read are in more than one currency. `stated` is the case's, and may be empty.
void warn_of_currencies(const CaseTables& tables, std::string_view stated);

/// What an unread column of the table `name` looks like, such as `days` or `a cabin`, if it may matter. Else null.
const char* unread_suspicion(std::string_view name, const UnreadColumn& column);

}  // namespace skyloom::core::io
