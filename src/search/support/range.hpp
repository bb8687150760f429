#pragma once

namespace skyloom::core::search {

/// Positions in a flat array, from `first` up to but not including `last`.
struct Range {
  struct Iterator {
    int at;
    int operator*() const { return at; }
    void operator++() { ++at; }
    bool operator!=(const Iterator& other) const { return at < other.at; }
  };

  int first = 0;
  int last = 0;

  Iterator begin() const { return {first}; }
  Iterator end() const { return {last}; }
  int size() const { return last - first; }
};

template <class Container>
int count_of(const Container& container) {
  return static_cast<int>(container.size());
}

template <class Container>
Range indices(const Container& container) {
  return {0, count_of(container)};
}

}  // namespace skyloom::core::search
