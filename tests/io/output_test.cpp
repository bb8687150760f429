#include "io/system/output.hpp"

#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>

#include "fixtures.hpp"
#include "io/system/input.hpp"

namespace skyloom::core::io::testing {
namespace {

OutputFiles files_under(const std::filesystem::path& folder) {
  OutputFiles found;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    found[entry.path().lexically_relative(folder).string()] = entry.is_regular_file() ? read_file(entry.path()) : "/";
  }
  return found;
}

/// Writes fail part of the way, as on a full disk.
class SmallDisk {
 public:
  SmallDisk() : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
    getrlimit(RLIMIT_FSIZE, &before_);
    const rlimit small{100, before_.rlim_max};
    setrlimit(RLIMIT_FSIZE, &small);
  }
  SmallDisk(const SmallDisk&) = delete;
  SmallDisk& operator=(const SmallDisk&) = delete;
  ~SmallDisk() {
    setrlimit(RLIMIT_FSIZE, &before_);
    std::signal(SIGXFSZ, handler_);
  }

 private:
  void (*handler_)(int);
  rlimit before_{};
};

TEST(Output, AResultReplacesTheOneBeforeAndLeavesOtherFiles) {
  const ScratchFolder scratch;
  write_folder(scratch.path,
               {{"summary.json", R"({"format_version": 1})"}, {"markets.csv", "1"}, {"notes.txt", "mine"}});
  check_result_folder(scratch.path);
  write_folder(scratch.path, {{"summary.json", "2"}, {"asd/plan.csv", "2"}}, {"summary.json", "markets.csv", "no.csv"});
  EXPECT_EQ(files_under(scratch.path),
            (OutputFiles{{"summary.json", "2"}, {"asd", "/"}, {"asd/plan.csv", "2"}, {"notes.txt", "mine"}}));
}

TEST(Output, AFullDiskChangesNothingAndIsFoundEarly) {
  const ScratchFolder scratch;
  const OutputFiles before{{"plan.csv", "old"}, {"summary.json", "old"}};
  write_folder(scratch.path, before);
  std::vector<std::string> refusals;
  {
    const SmallDisk disk;
    refusals = {refusal([&] { write_folder(scratch.path, {{"plan.csv", "new"}, {"z/big", std::string(200, 'x')}}); }),
                refusal([&] { write_file(scratch.path / "plan.csv", std::string(200, 'x')); }),
                refusal([&] { check_result_folder(scratch.path / "new/deep"); }),
                refusal([&] { check_output_file(scratch.path / "new.ssim"); })};
  }
  for (const std::string& text : refusals) EXPECT_THAT(text, HasSubstr("cannot write " + scratch.path.string()));
  EXPECT_EQ(files_under(scratch.path), before);
}

TEST(Output, NothingIsWrittenOverACase) {
  const ScratchFolder scratch;
  const auto folder = scratch.path / "case";
  write_case(folder, full_case());
  write_case(folder, full_case());
  EXPECT_THAT(refusal([&] { check_result_folder(folder); }), HasSubstr("holds a case"));
  EXPECT_THAT(refusal([&] { check_result_folder(folder / "new" / ".."); }), HasSubstr("holds a case"));
  EXPECT_THAT(refusal([&] { write_folder(folder / "new" / "..", {{"markets.csv", ""}}); }), HasSubstr("holds a case"));
  EXPECT_THAT(refusal([&] { write_folder(scratch.path, {{"case/markets.csv", ""}}); }), HasSubstr("holds a case"));
  EXPECT_THAT(refusal([&] { write_case(folder, edited_case("costs.csv", "7000", "1")); }), HasSubstr("costs.csv"));
  EXPECT_THAT(refusal([&] { write_case(folder / "new" / "..", {{"flights.csv", ""}}); }), HasSubstr("different case"));
  EXPECT_THAT(refusal([&] { check_output_file(folder / "flights.csv"); }), HasSubstr("a table of a case"));
  EXPECT_THAT(refusal([&] { check_output_file(folder / "rules.xlsx", {folder}); }), HasSubstr("taken for a table"));
  write_folder(scratch.path, {}, {"case/markets.csv"});
  EXPECT_EQ(files_under(folder), full_case());

  write_file(scratch.path / "markets.csv", "sizes");
  EXPECT_THAT(refusal([&] { check_result_folder(scratch.path); }), HasSubstr("holds a case (markets.csv)"));
  write_file(scratch.path / "in.xlsx", "");
  EXPECT_THAT(refusal([&] { check_output_file(scratch.path / "in.xlsx", {folder / "../in.xlsx"}); }),
              HasSubstr("it is an input"));
}

TEST(Output, OnlyOrdinaryFilesAreReplaced) {
  const ScratchFolder scratch;
  write_file(scratch.path / "file", "");
  ASSERT_EQ(mkfifo((scratch.path / "pipe").c_str(), 0600), 0);
  EXPECT_THAT(refusal([&] { check_result_folder(scratch.path / "file/out"); }), HasSubstr("where a folder is needed"));
  EXPECT_THAT(refusal([&] { write_file(scratch.path, ""); }), HasSubstr("it is a folder"));
  EXPECT_THAT(refusal([&] { write_file(scratch.path / "pipe", ""); }), HasSubstr("not an ordinary file"));
}

}  // namespace
}  // namespace skyloom::core::io::testing
