#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace skyloom::core {

/// A position in one of the case's tables. The default value is "none".
template <class Tag>
class Id {
 public:
  constexpr Id() = default;
  constexpr explicit Id(std::int32_t index) : index_(index) {}
  constexpr explicit Id(std::size_t index) : index_(static_cast<std::int32_t>(index)) {}

  constexpr std::int32_t index() const { return index_; }
  constexpr explicit operator bool() const { return index_ >= 0; }
  constexpr auto operator<=>(const Id&) const = default;

 private:
  std::int32_t index_ = -1;
};

using AirportId = Id<struct AirportTag>;
using FleetId = Id<struct FleetTag>;
using CabinId = Id<struct CabinTag>;
using FlightId = Id<struct FlightTag>;
using SeriesId = Id<struct SeriesTag>;
using PoolId = Id<struct PoolTag>;
using ChoiceId = Id<struct ChoiceTag>;
using MarketId = Id<struct MarketTag>;
using PathId = Id<struct PathTag>;
using ItineraryId = Id<struct ItineraryTag>;
using PairId = Id<struct PairTag>;
using RuleId = Id<struct RuleTag>;

/// The ids from zero up to a count, for range-for.
template <class Key>
struct IdRange {
  struct Iterator {
    std::int32_t at;
    Key operator*() const { return Key{at}; }
    void operator++() { ++at; }
    bool operator==(const Iterator&) const = default;
  };
  std::int32_t count;
  Iterator begin() const { return {0}; }
  Iterator end() const { return {count}; }
};

/// A flat array that only its own kind of id can index.
template <class Key, class Value>
class IdVector : public std::vector<Value> {
  using Base = std::vector<Value>;

 public:
  using Base::Base;
  typename Base::reference operator[](Key id) { return Base::operator[](static_cast<std::size_t>(id.index())); }
  typename Base::const_reference operator[](Key id) const {
    return Base::operator[](static_cast<std::size_t>(id.index()));
  }
  IdRange<Key> ids() const { return {static_cast<std::int32_t>(Base::size())}; }
  Key add(Value value) {
    Base::push_back(std::move(value));
    return Key{Base::size() - 1};
  }
};

}  // namespace skyloom::core
