#include "report/account_figures.hpp"

namespace skyloom::core::report {
namespace {

std::vector<AccountFigure> and_unit_figures(std::vector<AccountFigure> figures) {
  constexpr int kFine = 6;  // For shares, and prices by the kilometre.
  figures.insert(figures.end(), {{"fuel_cost", &Account::fuel_cost, false},
                                 {"flights", &Account::flights, false},
                                 {"block_hours", &Account::block_hours, false},
                                 {"seats", &Account::seats, false},
                                 {"boardings", &Account::boardings},
                                 {"load_factor", &Account::load_factor, true, kFine},
                                 {"ask", &Account::ask, false},
                                 {"rpk", &Account::rpk},
                                 {"rpk_load_factor", &Account::rpk_load_factor, true, kFine},
                                 {"yield", &Account::yield, true, kFine},
                                 {"rask", &Account::rask, true, kFine},
                                 {"cask", &Account::cask, false, kFine},
                                 {"margin", &Account::margin, true, kFine},
                                 {"stage_length", &Account::stage_length, false},
                                 {"connecting_share", &Account::connecting_share, true, kFine}});
  return figures;
}

}  // namespace

const std::vector<AccountFigure>& fleet_figures() {
  static const auto kFigures = and_unit_figures({{"revenue", &Account::revenue},
                                                 {"cost", &Account::cost, false},
                                                 {"contribution", &Account::contribution},
                                                 {"utilisation", &Account::utilisation, false}});
  return kFigures;
}

const std::vector<AccountFigure>& route_figures() {
  static const auto kFigures = and_unit_figures({{"onboard_revenue", &Account::revenue},
                                                 {"cost", &Account::cost, false},
                                                 {"onboard_contribution", &Account::contribution},
                                                 {"beyond_revenue", &Account::beyond_revenue}});
  return kFigures;
}

}  // namespace skyloom::core::report
