#include "io/tables/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <pugixml.hpp>

#include "io/system/input.hpp"
#include "io/system/size_limits.hpp"
#include "io/tables/cell_values.hpp"
#include "io/tables/merged_cells.hpp"
#include "io/tables/other_formats.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

InputError damaged_workbook(const std::string& name, const std::string& reason) {
  return file_error(name, "damaged workbook", "this is not a readable .xlsx workbook: " + reason);
}

/// Some writers give every element a namespace prefix.
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

std::vector<pugi::xml_node> elements(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : parent.children()) {
    if (local_name(child.name()) == name) found.push_back(child);
  }
  return found;
}

pugi::xml_node element(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return local_name(child.name()) == name; });
}

/// One parsed part of the archive. pugixml expands no entity, so its size is bounded by the part's.
class XmlPart {
 public:
  XmlPart(ZipArchive& archive, const std::string& workbook, const std::string& part) {
    std::optional<std::string> bytes = archive.read(part);
    if (!bytes) throw damaged_workbook(workbook, "it has no part " + in_quotes(part));
    Diagnostics wrong_encoding;
    text_ = decode_text(workbook, *bytes, wrong_encoding);
    bytes.reset();
    const auto parsed = document_.load_buffer_inplace(
        text_.data(), text_.size(), pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
    if (!parsed) throw damaged_workbook(workbook, fmt::format("{} in {}", parsed.description(), in_quotes(part)));
  }
  pugi::xml_node root() const { return document_.document_element(); }

 private:
  std::string text_;
  pugi::xml_document document_;
};

struct Relation {
  std::string type;
  std::string part;
};

/// The parts that `part` refers to, by their ids. The empty part is the package itself.
std::map<std::string, Relation> relations(ZipArchive& archive, const std::string& workbook,
                                          const std::filesystem::path& part) {
  const XmlPart xml(archive, workbook, (part.parent_path() / "_rels" / part.filename()).string() + ".rels");
  std::map<std::string, Relation> found;
  for (const pugi::xml_node node : elements(xml.root(), "Relationship")) {
    const std::string type = node.attribute("Type").value();
    const auto target = (part.parent_path() / node.attribute("Target").value()).lexically_normal().relative_path();
    found[node.attribute("Id").value()] = {type.substr(type.rfind('/') + 1), target.string()};
  }
  return found;
}

std::string part_of_type(const std::map<std::string, Relation>& related, std::string_view type) {
  const auto found = std::ranges::find_if(related, [&](const auto& entry) { return entry.second.type == type; });
  return found == related.end() ? "" : found->second.part;
}

/// A string, plain or in runs of formatting.
std::string rich_text(pugi::xml_node node) {
  std::string text = element(node, "t").text().get();
  for (const pugi::xml_node run : elements(node, "r")) text += element(run, "t").text().get();
  return unescaped_string(text);
}

/// 1 for `A7`, 28 for `AB7`, and zero where the cell does not say.
std::size_t column_number(std::string_view reference) {
  std::size_t number = 0;
  for (const char c : upper_case(reference.substr(0, 4))) {
    if (is_letter(c)) number = number * 26 + static_cast<std::size_t>(c - 'A' + 1);
  }
  return number;
}

std::vector<CellRange> merged_ranges(pugi::xml_node sheet) {
  const auto row_number = [](std::string_view cell) {
    const std::string_view digits = cell.substr(std::min(cell.find_first_of("0123456789"), cell.size()));
    return digits.size() <= 9 && all_digits(digits) ? digits_value(digits) : 0;
  };
  std::vector<CellRange> ranges;
  for (const pugi::xml_node node : elements(element(sheet, "mergeCells"), "mergeCell")) {
    const std::string_view reference = node.attribute("ref").value();
    const std::string_view first = reference.substr(0, reference.find(':'));
    const std::string_view last = reference.substr(reference.find(':') + 1);
    if (column_number(first) == 0 || column_number(last) < column_number(first)) continue;
    ranges.push_back({row_number(first), row_number(last), column_number(first) - 1, column_number(last) - 1});
  }
  return ranges;
}

}  // namespace

bool is_workbook(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

Workbook::Workbook(const std::string& name, std::string_view bytes) : name_(name), archive_(name, bytes) {
  refuse_other_archive(name_, archive_.entries());
  const std::string main = part_of_type(relations(archive_, name_, ""), "officeDocument");
  const std::map<std::string, Relation> related = relations(archive_, name_, main);
  const XmlPart book(archive_, name_, main);
  from_1904_ = element(book.root(), "workbookPr").attribute("date1904").as_bool();
  for (const pugi::xml_node node : elements(element(book.root(), "sheets"), "sheet")) {
    const auto id = node.find_attribute([](pugi::xml_attribute it) { return local_name(it.name()) == "id"; });
    const auto found = related.find(id.value());
    if (found == related.end() || found->second.type != "worksheet") continue;
    names_.emplace_back(node.attribute("name").value());
    hidden_.push_back(lower_case(node.attribute("state").value()).ends_with("hidden"));
    parts_.push_back(found->second.part);
  }
  if (names_.empty()) throw damaged_workbook(name_, "it has no sheets");
  if (const std::string part = part_of_type(related, "sharedStrings"); !part.empty()) read_strings(part);
  if (const std::string part = part_of_type(related, "styles"); !part.empty()) read_styles(part);
}

void Workbook::read_strings(const std::string& part) {
  const XmlPart xml(archive_, name_, part);
  for (const pugi::xml_node item : elements(xml.root(), "si")) strings_.push_back(rich_text(item));
}

void Workbook::read_styles(const std::string& part) {
  const XmlPart xml(archive_, name_, part);
  std::map<int, NumberFormat> custom;
  for (const pugi::xml_node format : elements(element(xml.root(), "numFmts"), "numFmt")) {
    const int id = format.attribute("numFmtId").as_int();
    custom[id] = number_format(id, format.attribute("formatCode").value());
  }
  const std::vector<pugi::xml_node> fonts = elements(element(xml.root(), "fonts"), "font");
  for (const pugi::xml_node style : elements(element(xml.root(), "cellXfs"), "xf")) {
    const int id = style.attribute("numFmtId").as_int();
    styles_.push_back(custom.contains(id) ? custom[id] : number_format(id, ""));
    const std::size_t font = style.attribute("fontId").as_uint();
    const pugi::xml_node strike = font < fonts.size() ? element(fonts[font], "strike") : pugi::xml_node();
    styles_.back().struck = !strike.empty() && strike.attribute("val").as_bool(true);
  }
}

std::optional<std::size_t> Workbook::find(std::string_view table) const {
  const std::string key = folded(table);
  for (std::size_t index = 0; index < names_.size(); ++index) {
    if (const std::string name = folded(names_[index]); name == key || name == key + "csv") return index;
  }
  return std::nullopt;
}

std::vector<std::string> Workbook::commented_cells(const std::string& part) {
  std::vector<std::string> cells;
  try {
    const std::string comments = part_of_type(relations(archive_, name_, part), "comments");
    if (comments.empty()) return cells;
    const XmlPart xml(archive_, name_, comments);
    for (const pugi::xml_node node : elements(element(xml.root(), "commentList"), "comment")) {
      cells.emplace_back(node.attribute("ref").value());
    }
  } catch (const InputError&) {
    cells.emplace_back("a damaged part");  // The table itself is whole.
  }
  return cells;
}

Sheet Workbook::sheet(std::size_t index) {
  const XmlPart xml(archive_, name_, parts_[index]);
  Sheet sheet(shown_name(index), 0);
  const auto format_of = [&](pugi::xml_node cell) {
    const std::size_t style = cell.attribute("s").as_uint();
    return style < styles_.size() ? styles_[style] : NumberFormat{};
  };
  const auto value_of = [&](pugi::xml_node cell) -> WorkbookCell {
    const std::string_view type = cell.attribute("t").value();
    const pugi::xml_text value = element(cell, "v").text();
    const std::string_view stored = value.get();
    if (type == "inlineStr") return {rich_text(element(cell, "is"))};
    // Blank would pass for an optional value left out.
    if (stored.empty() && type != "str" && element(cell, "f")) return {std::string(kUncalculated)};
    if (type == "e") return {std::string(is_error_value(stored) ? stored : "#VALUE!")};
    if (stored.empty()) return {};
    if (type == "s") {
      if (value.as_uint() >= strings_.size()) throw damaged_workbook(name_, "a cell refers to a missing string");
      // One byte past the limit is enough to be refused, however many cells share the string.
      return {std::string(trimmed(strings_[value.as_uint()]).substr(0, kMaxCellBytes + 1))};
    }
    if (type == "b") return {value.as_bool() ? "TRUE" : "FALSE"};
    if (type == "d") return {shown_iso_moment(stored)};
    if (!type.empty() && type != "n") return {unescaped_string(stored)};
    return {shown_number(stored, format_of(cell), from_1904_), true};
  };

  Sheet::Marks& marks = sheet.marks();
  marks.hidden = hidden_[index];
  MergedCells merged(merged_ranges(xml.root()));
  std::vector<WorkbookCell> cells;
  int number = 0;
  for (const pugi::xml_node row : elements(element(xml.root(), "sheetData"), "row")) {
    number = std::clamp(row.attribute("r").as_int(number + 1), 1, static_cast<int>(kMaxRows));
    cells.clear();
    std::size_t column = 0;
    int struck_lead = 0;
    for (const pugi::xml_node cell : elements(row, "c")) {
      column = std::max(column + 1, column_number(cell.attribute("r").value()));
      if (!cell.first_child()) continue;
      cells.resize(column - 1);
      cells.push_back(value_of(cell));
      struck_lead += format_of(cell).struck ? 1 : -1;
      if (cells.size() > kMaxColumns) break;
    }
    if (!merged.fill(number, cells)) throw damaged_workbook(name_, "its merged ranges cover too many cells");
    for (const WorkbookCell& cell : cells) sheet.add_cell(cell.text, cell.number, cell.merged);
    sheet.end_row(number);
    if (row.attribute("hidden").as_bool() || row.attribute("ht").as_double(1) == 0) marks.hidden_rows.push_back(number);
    if (struck_lead >= 0 && !cells.empty()) marks.struck_rows.push_back(number);
  }
  std::ranges::sort(marks.hidden_rows);
  std::ranges::sort(marks.struck_rows);
  for (const pugi::xml_node range : elements(element(xml.root(), "cols"), "col")) {
    if (!range.attribute("hidden").as_bool()) continue;
    marks.hidden_columns.emplace_back(range.attribute("min").as_uint(), range.attribute("max").as_uint());
  }
  if (element(xml.root(), "legacyDrawing")) marks.comments = commented_cells(parts_[index]);
  return sheet;
}

}  // namespace skyloom::core::io
