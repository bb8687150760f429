#include "io/tables/header.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "io/tables/cell_values.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

constexpr std::size_t kLongestHeading = 100;

// The lower rank wins. Aliases take the even ranks, so that "scheduled" comes just after the best of them.
constexpr int kNamedRank = 0;
constexpr int kOwnRank = 1;
constexpr int kBestAliasRank = 2;
constexpr int kScheduledRank = 3;
constexpr int kAdornedRank = 10'000;

/// Only units that leave a value's meaning alone: `Departure (UTC)` and `Turn (hours)` are other columns.
bool is_harmless_unit(std::string_view unit) {
  static const auto kUnits =
      words("local lt localtime hhmm hmm min mins minutes pax passengers iata deg degrees optional");
  return is_currency(unit) || std::ranges::find(kUnits, folded(unit)) != kUnits.end();
}

std::string_view before_bracket(std::string_view heading) { return heading.substr(0, heading.find_first_of("([")); }

/// 2 for `leg2`, `leg2id`, `secondleg` and `2ndleg`.
std::optional<int> item_number(std::string_view key, std::string_view stems) {
  constexpr std::array<std::string_view, 8> kOrdinals{"first", "second", "third", "fourth", "1st", "2nd", "3rd", "4th"};
  for (const std::string_view stem : words(stems)) {
    for (std::size_t n = 0; n < kOrdinals.size(); ++n) {
      if (key.starts_with(kOrdinals[n]) && key.substr(kOrdinals[n].size()) == stem) return static_cast<int>(n % 4) + 1;
    }
    std::string_view rest = key;
    if (!take_prefix(rest, stem)) continue;
    for (const std::string_view tail : {"id", "no", "number", "flight"}) take_suffix(rest, tail);
    if (rest.size() <= 2 && all_digits(rest)) return digits_value(rest);
  }
  return std::nullopt;
}

std::optional<int> alias_rank(std::string_view aliases, std::string_view key) {
  if (key.empty()) return std::nullopt;
  for (std::size_t at = aliases.find(key); at != std::string_view::npos; at = aliases.find(key, at + 1)) {
    const std::size_t end = at + key.size();
    if ((at > 0 && aliases[at - 1] != ' ') || (end < aliases.size() && aliases[end] != ' ')) continue;
    return kBestAliasRank + 2 * static_cast<int>(std::ranges::count(aliases.substr(0, at), ' '));
  }
  return std::nullopt;
}

/// The most columns that a row could name. Only a heading that the user chose can do without a letter.
int possible_matches(const Sheet& sheet, std::size_t row, bool any_named) {
  int cells = 0;
  for (std::size_t position = 0; position < sheet.width(row); ++position) {
    cells += any_named || std::ranges::any_of(sheet.heading(row, position), is_letter) ? 1 : 0;
  }
  return cells;
}

class HeaderMatcher {
 public:
  HeaderMatcher(const Sheet& sheet, const Columns& columns) : sheet_(sheet), columns_(columns) {
    own_keys_.reserve(columns.size());
    for (const ColumnSpec& column : columns) own_keys_.push_back(folded(column.name));
  }

  /// With `by_cells`, the cells below have a say between two headings.
  Header match(std::size_t row, bool by_cells) {
    header_ = {row, std::vector(columns_.size(), kNoColumn), std::vector<std::vector<std::size_t>>(columns_.size())};
    if (row >= sheet_.rows()) return header_;
    find_fits();
    std::vector<const char*> rules(columns_.size(), "");
    for (const int worst : {kNamedRank, kOwnRank, std::numeric_limits<int>::max()}) {
      for (std::size_t slot = 0; slot < columns_.size(); ++slot) {
        std::erase_if(fits_[slot], [&](const Fit& fit) { return taken_[fit.position] != 0; });
        if (header_.positions[slot] != kNoColumn || fits_[slot].empty() || fits_[slot].front().rank > worst) continue;
        const Fit chosen = choose(slot, by_cells, rules[slot]);
        header_.positions[slot] = chosen.position;
        taken_[chosen.position] = 1;
        own_[slot] = chosen.rank <= kOwnRank ? 1 : 0;
      }
    }
    for (std::size_t slot = 0; slot < columns_.size(); ++slot) {
      if (!columns_[slot].stems.empty()) take_items(slot, rules[slot]);
      header_.matches += header_.positions[slot] != kNoColumn ? 1 : 0;
      for (const Fit& fit : fits_[slot]) {
        if (taken_[fit.position] == 0) header_.rivals.push_back({slot, fit.position, rules[slot]});
      }
    }
    return header_;
  }

 private:
  struct Fit {
    int rank;
    std::size_t position;
    auto operator<=>(const Fit&) const = default;
  };

  void find_fits() {
    keys_.clear();
    fits_.assign(columns_.size(), {});
    own_.assign(columns_.size(), 0);
    taken_.assign(sheet_.width(header_.row), 0);
    for (std::size_t position = 0; position < taken_.size(); ++position) {
      const std::string_view heading = sheet_.heading(header_.row, position);
      keys_.push_back(heading_key(heading));
      if (heading.empty()) continue;
      fit_spellings(keys_.back(), position);
      for (std::size_t slot = 0; slot < columns_.size(); ++slot) {
        const std::optional<std::string>& named = columns_[slot].named;
        if (!named || named->empty() || folded(*named) != folded(heading)) continue;
        fits_[slot].push_back({*named == heading ? kNamedRank : kOwnRank, position});
      }
    }
    for (std::vector<Fit>& fits : fits_) std::ranges::sort(fits);
  }

  void fit_spellings(std::string_view key, std::size_t position) {
    const auto fit = [&](const auto& rank_of) {
      for (std::size_t slot = 0; slot < columns_.size(); ++slot) {
        if (columns_[slot].named) continue;
        const std::optional<int> plain = key == own_keys_[slot] ? kOwnRank : alias_rank(columns_[slot].aliases, key);
        const std::optional<int> rank = plain ? rank_of(columns_[slot], *plain) : std::nullopt;
        std::vector<Fit>& fits = fits_[slot];
        if (rank && (fits.empty() || fits.back().position != position)) fits.push_back({*rank, position});
      }
    };
    fit([](const ColumnSpec&, int rank) { return std::optional(rank); });
    const std::size_t whole = key.size();
    const auto take = [&](std::string_view word) { return take_prefix(key, word) || take_suffix(key, word); };
    static const auto kScheduled = words("scheduled schedule sched sch crs planned published");
    const bool scheduled = std::ranges::any_of(kScheduled, take);
    for (const std::string_view word : {"local", "code", "iata"}) take(word);
    if (key.size() == whole) return;
    fit([&](const ColumnSpec& column, int rank) -> std::optional<int> {
      if (scheduled && (column.holds == Holds::time || column.holds == Holds::duration)) return kScheduledRank;
      return column.need == Need::required ? std::optional(kAdornedRank + rank) : std::nullopt;
    });
  }

  /// How well the cells under a heading suit an id or a zone. One that suits fully gives the largest number.
  std::size_t merit(Holds holds, std::size_t position) const {
    std::unordered_set<std::string_view> distinct;
    std::size_t filled = 0;
    for (std::size_t row = header_.row + 1; row < sheet_.rows(); ++row) {
      const std::string_view cell = sheet_.cell(row, position);
      if (cell.empty() || cell == sheet_.cell(header_.row, position)) continue;
      if (holds == Holds::zone && cell.find('/') != std::string_view::npos) return kNoColumn;
      distinct.insert(cell);
      ++filled;
    }
    if (holds == Holds::zone) return 0;
    return filled > 0 && distinct.size() == filled ? kNoColumn : distinct.size();
  }

  Fit choose(std::size_t slot, bool by_cells, const char*& rule) const {
    const Holds holds = columns_[slot].holds;
    Fit best = fits_[slot].front();
    rule = best.rank <= kOwnRank         ? "it has the column's own name"
           : best.rank == kScheduledRank ? "it is the scheduled one"
                                         : "its name is the more usual";
    const bool open = holds == Holds::zone || (holds == Holds::id && best.rank > kOwnRank);
    if (!by_cells || !open || fits_[slot].size() == 1) return best;
    std::size_t most = 0;
    for (const Fit& fit : fits_[slot]) {
      const std::size_t found = taken_[fit.position] != 0 ? 0 : merit(holds, fit.position);
      if (found == 0 || found < most) continue;
      if (fit != best) rule = holds == Holds::id ? "it tells more rows apart" : "it holds the names of zones";
      best = fit;
      most = found;
      if (most == kNoColumn) break;
    }
    return best;
  }

  void take_items(std::size_t slot, const char*& rule) {
    std::vector<Fit> items;
    for (std::size_t position = 0; position < keys_.size(); ++position) {
      const auto number = taken_[position] != 0 ? std::nullopt : item_number(keys_[position], columns_[slot].stems);
      if (number) items.push_back({*number, position});
    }
    if (items.empty()) return;
    std::ranges::sort(items);
    std::size_t& first = header_.positions[slot];
    const bool goes_on = first != kNoColumn && (items.front().rank > 1 || (items.size() == 1 && own_[slot] == 0));
    if (!goes_on && (own_[slot] != 0 || items.front().rank > 1)) return;
    if (!goes_on) {
      if (first != kNoColumn) {
        rule = "it starts a column for each item";
        header_.rivals.push_back({slot, first, rule});
      }
      first = items.front().position;
    }
    for (const Fit& item : items) {
      taken_[item.position] = 1;
      if (item.position != first) header_.further[slot].push_back(item.position);
    }
  }

  const Sheet& sheet_;
  const Columns& columns_;
  std::vector<std::string> own_keys_;
  Header header_;
  std::vector<std::string> keys_;
  std::vector<std::vector<Fit>> fits_;  ///< For each column, best first.
  std::vector<char> own_;               ///< For each column, whether it is under its own name or the user's.
  std::vector<char> taken_;
};

}  // namespace

bool name_column(Columns& columns, std::string_view column, std::string_view heading) {
  if (column == kIgnoredColumn) columns.push_back({.name = kIgnoredColumn, .read_only = true});
  const auto found = std::find_if(columns.rbegin(), columns.rend(),
                                  [&](const ColumnSpec& spec) { return folded(spec.name) == folded(column); });
  if (found == columns.rend()) return false;
  found->named = std::string(trimmed(heading));
  return true;
}

std::size_t Header::slot_at(std::size_t position) const {
  for (std::size_t slot = 0; slot < positions.size(); ++slot) {
    if (positions[slot] == position || std::ranges::find(further[slot], position) != further[slot].end()) return slot;
  }
  return kNoColumn;
}

std::string_view heading_unit(std::string_view heading) {
  const std::string_view unit = heading.substr(before_bracket(heading).size());
  const bool bracketed = unit.size() > 2 && (unit.back() == ')' || unit.back() == ']');
  return bracketed ? trimmed(unit.substr(1, unit.size() - 2)) : std::string_view();
}

std::string heading_key(std::string_view heading) {
  if (heading.size() > kLongestHeading) return {};
  // A percent sign changes the meaning, and would vanish in folding.
  if (heading.find('%') != std::string_view::npos) return folded(heading) + "%";
  const std::string_view unit = heading_unit(heading);
  return folded(!unit.empty() && is_harmless_unit(unit) ? before_bracket(heading) : heading);
}

bool is_near_miss(std::string_view heading, const ColumnSpec& column) {
  if (column.read_only || column.named) return false;
  const std::string typed = folded(before_bracket(heading));
  const auto aliases = words(column.aliases);
  return likeness(typed, folded(column.name)).near || std::ranges::find(aliases, typed) != aliases.end();
}

Header find_header(const Sheet& sheet, const Columns& columns) {
  HeaderMatcher matcher(sheet, columns);
  const bool any_named =
      std::ranges::any_of(columns, [](const ColumnSpec& column) { return column.named.has_value(); });
  Header best = matcher.match(0, false);
  for (std::size_t row = 1; row < std::min(sheet.rows(), kHeaderSearchRows); ++row) {
    if (possible_matches(sheet, row, any_named) <= best.matches) continue;
    Header header = matcher.match(row, false);
    if (header.matches > best.matches) best = std::move(header);
  }
  return matcher.match(best.row, true);
}

}  // namespace skyloom::core::io
