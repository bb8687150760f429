#include "io/tables/table.hpp"

#include "fixtures.hpp"
#include "io/system/size_limits.hpp"
#include "io/tables/csv_writer.hpp"
#include "io/tables/time_zones.hpp"

namespace skyloom::core::io::testing {
namespace {

/// The rows of a table of `id` and `fare` as `id=fare;`, or else its faults.
std::string fares_in(std::string_view bytes) {
  Diagnostics faults;
  const Table table("t.csv", bytes, {{"id", Need::required}, {"fare", Need::required, Holds::number, "price"}}, faults);
  std::string seen;
  for (const TableRow row : table.rows()) {
    seen += std::string(row.text("id")) + "=" + ::testing::PrintToString(row.number("fare").value_or(-1)) + ";";
  }
  return has_errors(faults) ? describe(faults) : seen;
}

std::string as_utf16(std::string_view latin1, bool little_endian) {
  std::string bytes;
  for (const char c : latin1) bytes += little_endian ? std::string{c, '\0'} : std::string{'\0', c};
  return bytes;
}

TEST(Table, ReadsEverySavedFormAlike) {
  const std::string latin1 = "id,fare\nZ\xFCrich,1234.5\n007,8\n";
  for (const std::string& saved : std::vector<std::string>{
           "id,fare\nZürich,1234.5\n007,8",
           "\xEF\xBB\xBFid,fare\r\nZürich,1234.5\r\n007,8\r\n",
           "id,fare\rZürich,1234.5\r007,8\r\x1A",
           latin1,
           "\xFF\xFE" + as_utf16(latin1, true),
           "\xFE\xFF" + as_utf16(latin1, false),
           as_utf16(latin1, true),
           "id;fare\nZürich;1.234,50 €\n007;8\n",
           "id\tfare\nZürich\t1\u00A0234,5\n007\t8\n",
           "id,fare\nZürich,1234.5\n007,8\nTotal:,1242.5\n",
           "sep=^\nid^fare\nZürich^1'234.5\n007^8\n",
           "Fares, summer, draft\n\n;;\n Price (USD) ; ID ;note\n$1,234.50;Zürich;\n;;\n8;\"007\";x\n",
           ",id,fare,\n0, \"Zürich\" ,\"1,234.5\",\n,id,fare,\n# a remark\n1,=\"007\",8e0,\n",
       }) {
    EXPECT_EQ(fares_in(saved), "Zürich=1234.5;007=8;") << saved;
  }
}

TEST(Table, SettlesADoubtfulMarkOrSaysThatItCannot) {
  EXPECT_EQ(fares_in("id,fare\na,1.234\nb,\"1,234\"\n"), "a=1.234;b=1234;");
  EXPECT_EQ(fares_in("id;fare\na;1.234\nb;1,234\nc;0,5\n"), "a=1234;b=1.234;c=0.5;");
  EXPECT_EQ(fares_in("id;fare\na;1.234\nb;1,234\nc;0.5\n"), "a=1.234;b=1234;c=0.5;");
  EXPECT_EQ(fares_in("id,fare\na,\"1,234\"\nb,\"12,5\"\n"), "a=1.234;b=12.5;");
  EXPECT_THAT(fares_in("id;fare\na;1,234\n"), HasSubstr("row 2, column fare: \"1,234\" is ambiguous"));
}

TEST(Table, NamesTheCauseOfEachFault) {
  const std::vector<std::pair<std::string, std::string>> faulty{
      {"", "t.csv: it is empty"},
      {"id,far\n", "column \"fare\" is missing; is \"far\" meant"},
      {"id,fare,Fare\n", "more than once"},
      {"id,fare\na,12,5\n", "row 2: the row has 3 cells and the header 2"},
      {"id,fare\n\n\"a,1\nb,2\n", "row 3: a cell opens with a quotation mark"},
      {"id,fare\na\n", "row 2, column fare: the cell is blank"},
      {"id,fare\na,(5)\n", "is negative"},
      {"id,fare\na,5%\n", "is a percentage"},
      {"id,fare\na,1e13\n", "above the most allowed"},
      {std::string("id,fare\nabc,1\0002\n", 16), "not text"},
      {"\xD0\xCF\x11\xE0", "save it as .xlsx"},
      {"PK\x03\x04 and no more", "damaged"},
      {"id,fare\n" + std::string(kMaxCellBytes + 1, 'a'), "limit of 65535 bytes in a cell"},
      {"id,fare\n" + std::string(kMaxColumns, ','), "limit of 16384 columns"}};
  for (const auto& [saved, cause] : faulty) EXPECT_THAT(fares_in(saved), HasSubstr(cause));
}

TEST(Table, WrittenTextIsNoFormulaAndReadsBack) {
  for (const std::string id :
       {"=1+1", "+1", "-2", "@a", "'=b", "''-", "'plain", "a;=b", "say \"hi\"", "=\"7\"", "a\nb"}) {
    const std::string bytes = CsvWriter({"id", "fare"}).text(id).number(0.1).end_row().str();
    const std::size_t first = bytes.find_first_not_of('"', std::string_view("id,fare\n").size());
    EXPECT_EQ(std::string_view("=+-@").find(bytes[first]), std::string_view::npos) << bytes;
    EXPECT_EQ(fares_in(bytes), id + "=0.1;");
  }
  EXPECT_EQ(CsvWriter({"n"}).number(-0.001, 2).number(1200.0, 2).number(2.456, 2).number(std::nullopt).str(),
            "n\n0,1200,2.46,");
}

TEST(CellValues, Numbers) {
  const std::vector<std::pair<const char*, double>> spelled{{"1,234,567", 1234567},
                                                            {"1.234.567,5", 1234567.5},
                                                            {"12,34,567", 1234567},
                                                            {"1 200", 1200},
                                                            {"EUR 12", 12},
                                                            {"-$3.5", -3.5},
                                                            {"\u22124", -4},
                                                            {"45.7 %", 0.457},
                                                            {",5", 0.5},
                                                            {"1,5E+3", 1500}};
  for (const auto& [text, value] : spelled) EXPECT_EQ(parse_number(text).value().value, value) << text;
  for (const char* text :
       {"nan", "inf", "1e999", "NA", "-", ".", "$", "1,2,3", "12 5", "0x10", "1e", "--1", "5k", "()"}) {
    EXPECT_FALSE(parse_number(text)) << text;
  }
}

TEST(CellValues, Times) {
  for (const char* text : {"8:05", "08:05", "0805", "805", "805.0", "08:05:00", "8:05 am", "8:05:00 A.M.", "8h05",
                           "0.336805556", "08:04:59.999", "1899-12-30 08:05:00"}) {
    EXPECT_EQ(parse_time(text).value().minutes, 8 * 60 + 5) << text;
  }
  const std::vector<std::pair<const char*, Minutes>> edges{{"8:05 pm", 20 * 60 + 5}, {"12:10 AM", 10}, {"12pm", 720},
                                                           {"24:00", kDay},          {"2400", kDay},   {"0", 0}};
  for (const auto& [text, minutes] : edges) EXPECT_EQ(parse_time(text).value().minutes, minutes) << text;
  EXPECT_EQ(parse_time("06:10 (+2)").value().days, 2);
  EXPECT_EQ(parse_time("2350-1").value().days, -1);
  for (const char* text : {"24:01", "8:60", "8:5", "8.05", "13:00 pm", "08:05:30", "08:05+01:00", "08:05Z", "-8:05",
                           "2025-07-01 08:05", "noon", "875"}) {
    EXPECT_FALSE(parse_time(text)) << text;
  }
}

TEST(CellValues, OffsetsAndDates) {
  for (const char* text : {"+05:30", "5:30", "0530", "5.5", "5,5", "UTC+5:30", "05:30:00"}) {
    EXPECT_EQ(parse_utc_offset(text), 330) << text;
  }
  EXPECT_EQ(parse_utc_offset("-00:30"), -30);
  EXPECT_EQ(parse_utc_offset("GMT"), 0);
  for (const char* text : {"", "EST", "+15:00", "5.30", "-240"}) EXPECT_FALSE(parse_utc_offset(text)) << text;

  for (const char* text :
       {"2025-06-13", "2025/6/13", "20250613", "13.06.2025", "6/13/2025", "13JUN25", "June 13, 2025"}) {
    EXPECT_EQ(date_text(parse_date(text).value()), "2025-06-13") << text;
  }
  for (const char* text : {"01/02/2025", "2025-02-29", "13/06/25", "soon"}) EXPECT_FALSE(parse_date(text)) << text;
}

TEST(TimeZones, GiveTheOffsetAtLocalNoon) {
  const auto offset = [](const char* zone, const char* date) { return zone_offset(zone, parse_date(date).value()); };
  // New York's clocks went forward at 02:00 on 9 March 2025.
  EXPECT_EQ(offset("America/New_York", "2025-03-08"), -5 * 60);
  EXPECT_EQ(offset("America/New_York", "2025-03-09"), -4 * 60);
  EXPECT_EQ(offset("america/new york", "2050-07-01"), -4 * 60);
  EXPECT_EQ(offset("Asia/Kathmandu", "2025-03-09"), 5 * 60 + 45);
  EXPECT_EQ(offset("Pacific/Kiritimati", "2025-03-09"), 14 * 60);
  EXPECT_FALSE(offset("Paris", "2025-03-09"));
  EXPECT_THAT(unknown_zone_message("Paris"), HasSubstr("did you mean \"Europe/Paris\""));
}

}  // namespace
}  // namespace skyloom::core::io::testing
