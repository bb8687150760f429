#include "io/tables/workbook_writer.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <cmath>
#include <ctime>
#include <memory>
#include <new>
#include <utility>

namespace skyloom::core::io {
namespace {

using PackageParts = std::vector<std::pair<std::string, std::string>>;

constexpr std::string_view kXmlStart = R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)";
constexpr std::string_view kSpreadsheetSchema = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
constexpr std::string_view kRelationSchema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
constexpr std::string_view kPackageSchema = "http://schemas.openxmlformats.org/package/2006";

constexpr std::string_view kCellStyles =
    R"(<numFmts count="2"><numFmt numFmtId="164" formatCode="#,##0.0"/><numFmt numFmtId="165" formatCode="0.0%"/>)"
    R"(</numFmts><fonts count="3"><font><sz val="11"/><name val="Calibri"/></font>)"
    R"(<font><b/><sz val="14"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>)"
    R"(<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>)"
    R"(<fill><patternFill patternType="solid"><fgColor rgb="FFDDE5F0"/></patternFill></fill></fills>)"
    R"(<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>)"
    R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="8">)"
    R"(<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)"
    R"(<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>)"
    R"(<xf numFmtId="0" fontId="2" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1" applyAlignment="1">)"
    R"(<alignment vertical="top" wrapText="1"/></xf>)"
    R"(<xf numFmtId="0" fontId="2" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1" applyAlignment="1">)"
    R"(<alignment horizontal="right" vertical="top" wrapText="1"/></xf>)"
    R"(<xf numFmtId="3" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="4" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="165" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>)"
    R"(<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)";

std::string letters_of_column(int column) {
  const std::string last(1, static_cast<char>('A' + column % 26));
  return column < 26 ? last : letters_of_column(column / 26 - 1) + last;
}

/// Spreadsheets read `_x0041_` as an escape.
void append_cell_text(std::string& xml, std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    if (byte == '&' || byte == '<' || byte == '>') {
      xml += byte == '&' ? "&amp;" : byte == '<' ? "&lt;" : "&gt;";
    } else if (byte == '_' && at + 6 < text.size() && text[at + 1] == 'x' && text[at + 6] == '_') {
      xml += "_x005F_";
    } else {
      xml += byte < ' ' ? ' ' : text[at];
    }
  }
}

PackageParts package_of(std::span<const SheetWriter> sheets) {
  const auto type = [](std::string_view part, std::string_view kind) {
    return fmt::format(R"(<Override PartName="/xl/{}" ContentType="application/vnd.openxmlformats-officedocument.)"
                       R"(spreadsheetml.{}+xml"/>)",
                       part, kind);
  };
  const auto link = [](std::size_t id, std::string_view kind, std::string_view part) {
    return fmt::format(R"(<Relationship Id="rId{}" Type="{}/{}" Target="{}"/>)", id, kRelationSchema, kind, part);
  };
  const auto links_part = [](const std::string& links) {
    return fmt::format(R"({}<Relationships xmlns="{}/relationships">{}</Relationships>)", kXmlStart, kPackageSchema,
                       links);
  };
  std::string types = type("workbook.xml", "sheet.main") + type("styles.xml", "styles");
  std::string links = link(sheets.size() + 1, "styles", "styles.xml");
  std::string tabs;
  PackageParts parts(1);
  for (std::size_t n = 1; n <= sheets.size(); ++n) {
    const std::string part = fmt::format("worksheets/sheet{}.xml", n);
    types += type(part, "worksheet");
    links += link(n, "worksheet", part);
    tabs += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)", sheets[n - 1].name(), n);
    parts.emplace_back("xl/" + part, sheets[n - 1].xml());
  }
  parts.front() = {"[Content_Types].xml",
                   fmt::format(R"({}<Types xmlns="{}/content-types"><Default Extension="rels" ContentType=)"
                               R"("application/vnd.openxmlformats-package.relationships+xml"/>)"
                               R"(<Default Extension="xml" ContentType="application/xml"/>{}</Types>)",
                               kXmlStart, kPackageSchema, types)};
  parts.emplace_back("_rels/.rels", links_part(link(1, "officeDocument", "xl/workbook.xml")));
  parts.emplace_back("xl/_rels/workbook.xml.rels", links_part(links));
  parts.emplace_back("xl/workbook.xml",
                     fmt::format(R"({}<workbook xmlns="{}" xmlns:r="{}"><bookViews><workbookView/></bookViews>)"
                                 R"(<sheets>{}</sheets></workbook>)",
                                 kXmlStart, kSpreadsheetSchema, kRelationSchema, tabs));
  parts.emplace_back("xl/styles.xml", fmt::format(R"({}<styleSheet xmlns="{}">{}</styleSheet>)", kXmlStart,
                                                  kSpreadsheetSchema, kCellStyles));
  return parts;
}

/// In memory, libzip fails only for want of it.
void require_packed(bool done) {
  if (!done) throw std::bad_alloc();
}

void pack_part(zip_t* archive, const std::string& name, const std::string& bytes) {
  // An archive holds local times.
  std::tm fixed{};
  fixed.tm_year = 100;
  fixed.tm_mday = 1;
  fixed.tm_isdst = -1;
  zip_source_t* source = zip_source_buffer(archive, bytes.data(), bytes.size(), 0);
  const zip_int64_t added = source != nullptr ? zip_file_add(archive, name.c_str(), source, 0) : -1;
  if (added < 0) zip_source_free(source);
  require_packed(added >= 0);
  const auto index = static_cast<zip_uint64_t>(added);
  zip_set_file_compression(archive, index, ZIP_CM_DEFLATE, 1);
  zip_file_set_mtime(archive, index, std::mktime(&fixed), 0);
}

}  // namespace

SheetWriter::SheetWriter(std::string name, std::vector<int> widths, bool is_table)
    : name_(std::move(name)), widths_(std::move(widths)), is_table_(is_table) {}

void SheetWriter::open_cell(CellStyle style) {
  cells_ += fmt::format(R"(<c r="{}{}" s="{}")", letters_of_column(column_), row_, static_cast<int>(style));
}

SheetWriter& SheetWriter::text(std::string_view value, CellStyle style) {
  if (!value.empty() || style != CellStyle::plain) {
    open_cell(style);
    cells_ += R"( t="inlineStr"><is><t xml:space="preserve">)";
    append_cell_text(cells_, value);
    cells_ += "</t></is></c>";
  }
  ++column_;
  return *this;
}

SheetWriter& SheetWriter::number(std::optional<double> value, CellStyle style) {
  if (value && std::isfinite(*value)) {
    open_cell(style);
    // The last bits of a solver's arithmetic stay out of the file.
    cells_ += fmt::format("><v>{}</v></c>", std::round(*value * 1e6) / 1e6 + 0.0);
  }
  ++column_;
  return *this;
}

SheetWriter& SheetWriter::end_row() {
  const bool tall = is_table_ && row_ == 1;
  rows_ += fmt::format(R"(<row r="{}"{}>{}</row>)", row_, tall ? R"( ht="48" customHeight="1")" : "", cells_);
  cells_.clear();
  column_ = 0;
  ++row_;
  return *this;
}

std::string SheetWriter::xml() const {
  std::string columns;
  for (std::size_t n = 1; n <= widths_.size(); ++n) {
    columns += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)", n, widths_[n - 1]);
  }
  const char* view = is_table_ ? R"(><pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" )"
                                 R"(state="frozen"/></sheetView>)"
                               : R"( showGridLines="0"/>)";
  const std::string filter = is_table_ ? fmt::format(R"(<autoFilter ref="A1:{}{}"/>)",
                                                     letters_of_column(static_cast<int>(widths_.size()) - 1), row_ - 1)
                                       : "";
  return fmt::format(R"({}<worksheet xmlns="{}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews>)"
                     R"(<sheetView workbookViewId="0"{}</sheetViews><cols>{}</cols><sheetData>{}</sheetData>{})"
                     R"(<pageSetup orientation="landscape" fitToHeight="0"/></worksheet>)",
                     kXmlStart, kSpreadsheetSchema, view, columns, rows_, filter);
}

std::string workbook_bytes(std::span<const SheetWriter> sheets) {
  const PackageParts parts = package_of(sheets);
  const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> buffer(zip_source_buffer_create(nullptr, 0, 0, nullptr),
                                                                      zip_source_free);
  require_packed(buffer != nullptr);
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive(zip_open_from_source(buffer.get(), ZIP_TRUNCATE, nullptr),
                                                   zip_discard);
  require_packed(archive != nullptr);
  zip_source_keep(buffer.get());
  for (const auto& [name, bytes] : parts) pack_part(archive.get(), name, bytes);
  zip_t* closing = archive.release();
  const bool closed = zip_close(closing) == 0;
  if (!closed) zip_discard(closing);

  zip_stat_t packed;
  require_packed(closed && zip_source_stat(buffer.get(), &packed) == 0 && zip_source_open(buffer.get()) == 0);
  std::string bytes(packed.size, '\0');
  const zip_int64_t count = zip_source_read(buffer.get(), bytes.data(), bytes.size());
  zip_source_close(buffer.get());
  require_packed(count == std::ssize(bytes));
  return bytes;
}

}  // namespace skyloom::core::io
