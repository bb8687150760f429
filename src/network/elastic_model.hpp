#pragma once

#include "network/fleet_formulation.hpp"
#include "network/remedy.hpp"

namespace skyloom::core {

/// What a remedy may edit. With nothing, the elastic model only asks whether a plan exists.
struct Edits {
  bool aircraft = false;
  bool flights = false;
  bool rules = false;

  bool permit(const Remedy& remedy) const;
};

/// The flyable plans of a case whose limits give way. Its objective is minus the size of the remedy.
struct ElasticModel {
  ElasticModel(const Case& airline, Edits edits);

  LinearModel model;
  FleetColumns columns;
};

}  // namespace skyloom::core
