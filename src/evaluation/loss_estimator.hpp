#pragma once

#include <span>
#include <vector>

#include "domain/evaluation.hpp"
#include "evaluation/mix/mix_problem.hpp"
#include "network/stations.hpp"

namespace skyloom::core::evaluation {

/// Estimates what a plan loses without some of its flights, aircraft aside, and solves no LP. Their markets get their
/// demand afresh, and are valued at the mix's seat prices. That moves travellers on and off other flights, whose prices
/// hold only at the margin: so each seat pool is also charged for those whom it must shed, or can find no others for.
class LossEstimator {
 public:
  LossEstimator(const Case& airline, const demand::PassengerModel& model, const Evaluation& plan);

  /// Ignores those that the plan does not fly.
  double loss_without(std::span<const FlightId> flights);

 private:
  /// Seats that a pool can empty or fill, at a loss on each beyond its price.
  struct Step {
    double loss = 0;
    double seats = 0;
  };
  struct Ladders {
    std::vector<Step> shed;
    std::vector<Step> fill;
  };
  /// Where a group's spill earns most, or -1, and what a traveller sent there and to the next best earns.
  struct Fallback {
    int offer = -1;
    double best = 0;
    double second = 0;
  };

  double earns(const Offer& offer) const { return offer.rate * (offer.fare - prices_[offer.path]); }
  Fallback fallback_of(const DemandGroup& group) const;
  /// The market's value with the paths now on offer. Leaves its groups in `problem_`, and their loads in `load_`.
  double price_market(MarketId market);
  void add_steps(const DemandGroup& group);
  /// The least loss on so many seats. Past the last step, each loses `beyond`.
  static double climb(const std::vector<Step>& ladder, double seats, double beyond);
  double shifting_loss(PoolId pool) const;

  const Case& airline_;
  const demand::PassengerModel& model_;
  const Evaluation& plan_;
  network::StationBill stations_{airline_, plan_.plan};
  IdVector<PathId, double> prices_;
  IdVector<PathId, char> offered_;
  IdVector<MarketId, double> value_now_;
  IdVector<PathId, double> load_now_;
  IdVector<PoolId, Ladders> ladders_;

  // Room to work in.
  IdVector<ItineraryId, double> demand_;
  IdVector<PathId, double> load_;
  IdVector<PoolId, double> shift_;
  MixProblem problem_;
};

}  // namespace skyloom::core::evaluation
