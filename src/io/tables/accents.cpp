#include "io/tables/accents.hpp"

#include <algorithm>
#include <array>

namespace skyloom::core::io {
namespace {

struct Accent {
  std::string_view mark;
  std::string_view pairs;  ///< Each is a space, a letter, and that letter with the accent.
};

// From the Unicode Character Database's canonical decompositions.
constexpr std::array<Accent, 27> kAccents{{
    {"\u0300",
     " AÀ EÈ IÌ OÒ UÙ aà eè iì oò uù ÜǛ üǜ NǸ nǹ ЕЀ ИЍ еѐ иѝ ĒḔ ēḕ ŌṐ ōṑ WẀ wẁ ÂẦ âầ ĂẰ ăằ ÊỀ êề ÔỒ ôồ ƠỜ ơờ"
     " ƯỪ ưừ YỲ yỳ"},
    {"\u0301",
     " AÁ EÉ IÍ OÓ UÚ YÝ aá eé ií oó uú yý CĆ cć LĹ lĺ NŃ nń RŔ rŕ SŚ sś ZŹ zź ÜǗ üǘ GǴ gǵ ÅǺ åǻ ÆǼ æǽ ØǾ øǿ"
     " ΑΆ ΕΈ ΗΉ ΙΊ ΟΌ ΥΎ ΩΏ ϊΐ αά εέ ηή ιί ϋΰ οό υύ ωώ ГЃ КЌ гѓ кќ ÇḈ çḉ ĒḖ ēḗ ÏḮ ïḯ KḰ kḱ MḾ mḿ ÕṌ õṍ ŌṒ ōṓ"
     " PṔ pṕ ŨṸ ũṹ WẂ wẃ ÂẤ âấ ĂẮ ăắ ÊẾ êế ÔỐ ôố ƠỚ ơớ ƯỨ ưứ"},
    {"\u0302", " AÂ EÊ IÎ OÔ UÛ aâ eê iî oô uû CĈ cĉ GĜ gĝ HĤ hĥ JĴ jĵ SŜ sŝ WŴ wŵ YŶ yŷ ZẐ zẑ ẠẬ ạậ ẸỆ ẹệ ỌỘ ọộ"},
    {"\u0303", " AÃ NÑ OÕ aã nñ oõ IĨ iĩ UŨ uũ VṼ vṽ ÂẪ âẫ ĂẴ ăẵ EẼ eẽ ÊỄ êễ ÔỖ ôỗ ƠỠ ơỡ ƯỮ ưữ YỸ yỹ"},
    {"\u0304",
     " AĀ aā EĒ eē IĪ iī OŌ oō UŪ uū ÜǕ üǖ ÄǞ äǟ ȦǠ ȧǡ ÆǢ æǣ ǪǬ ǫǭ ÖȪ öȫ ÕȬ õȭ ȮȰ ȯȱ YȲ yȳ GḠ gḡ ḶḸ ḷḹ ṚṜ ṛṝ"},
    {"\u0306", " AĂ aă EĔ eĕ GĞ gğ IĬ iĭ OŎ oŏ UŬ uŭ УЎ ИЙ ий уў ȨḜ ȩḝ ẠẶ ạặ"},
    {"\u0307",
     " CĊ cċ EĖ eė GĠ gġ Iİ ZŻ zż AȦ aȧ OȮ oȯ BḂ bḃ DḊ dḋ FḞ fḟ HḢ hḣ MṀ mṁ NṄ nṅ PṖ pṗ RṘ rṙ SṠ sṡ ŚṤ śṥ ŠṦ"
     " šṧ ṢṨ ṣṩ TṪ tṫ WẆ wẇ XẊ xẋ YẎ yẏ ſẛ"},
    {"\u0308", " AÄ EË IÏ OÖ UÜ aä eë iï oö uü yÿ YŸ ΙΪ ΥΫ ιϊ υϋ ЕЁ ІЇ её ії HḦ hḧ ÕṎ õṏ ŪṺ ūṻ WẄ wẅ XẌ xẍ tẗ"},
    {"\u0309", " AẢ aả ÂẨ âẩ ĂẲ ăẳ EẺ eẻ ÊỂ êể IỈ iỉ OỎ oỏ ÔỔ ôổ ƠỞ ơở UỦ uủ ƯỬ ưử YỶ yỷ"},
    {"\u030A", " AÅ aå UŮ uů wẘ yẙ"},
    {"\u030B", " OŐ oő UŰ uű"},
    {"\u030C",
     " CČ cč DĎ dď EĚ eě LĽ lľ NŇ nň RŘ rř SŠ sš TŤ tť ZŽ zž AǍ aǎ IǏ iǐ OǑ oǒ UǓ uǔ ÜǙ üǚ GǦ gǧ KǨ kǩ ƷǮ ʒǯ"
     " jǰ HȞ hȟ"},
    {"\u030F", " AȀ aȁ EȄ eȅ IȈ iȉ OȌ oȍ RȐ rȑ UȔ uȕ"},
    {"\u0311", " AȂ aȃ EȆ eȇ IȊ iȋ OȎ oȏ RȒ rȓ UȖ uȗ"},
    {"\u031B", " OƠ oơ UƯ uư"},
    {"\u0323",
     " BḄ bḅ DḌ dḍ HḤ hḥ KḲ kḳ LḶ lḷ MṂ mṃ NṆ nṇ RṚ rṛ SṢ sṣ TṬ tṭ VṾ vṿ WẈ wẉ ZẒ zẓ AẠ aạ EẸ eẹ IỊ iị OỌ oọ"
     " ƠỢ ơợ UỤ uụ ƯỰ ưự YỴ yỵ"},
    {"\u0324", " UṲ uṳ"},
    {"\u0325", " AḀ aḁ"},
    {"\u0326", " SȘ sș TȚ tț"},
    {"\u0327", " CÇ cç GĢ gģ KĶ kķ LĻ lļ NŅ nņ RŖ rŗ SŞ sş TŢ tţ EȨ eȩ DḐ dḑ HḨ hḩ"},
    {"\u0328", " AĄ aą EĘ eę IĮ iį UŲ uų OǪ oǫ"},
    {"\u032D", " DḒ dḓ EḘ eḙ LḼ lḽ NṊ nṋ TṰ tṱ UṶ uṷ"},
    {"\u032E", " HḪ hḫ"},
    {"\u0330", " EḚ eḛ IḬ iḭ UṴ uṵ"},
    {"\u0331", " BḆ bḇ DḎ dḏ KḴ kḵ LḺ lḻ NṈ nṉ RṞ rṟ TṮ tṯ ZẔ zẕ hẖ"},
    {"\u3099",
     " かが きぎ くぐ けげ こご さざ しじ すず せぜ そぞ ただ ちぢ つづ てで"
     " とど はば ひび ふぶ へべ ほぼ うゔ ゝゞ カガ キギ クグ ケゲ コゴ サザ"
     " シジ スズ セゼ ソゾ タダ チヂ ツヅ テデ トド ハバ ヒビ フブ ヘベ ホボ"
     " ウヴ ワヷ ヰヸ ヱヹ ヲヺ ヽヾ"},
    {"\u309A", " はぱ ひぴ ふぷ へぺ ほぽ ハパ ヒピ フプ ヘペ ホポ"},
}};

std::string_view last_character(std::string_view text) {
  std::size_t start = text.empty() ? 0 : text.size() - 1;
  while (start > 0 && (static_cast<unsigned char>(text[start]) & 0xC0) == 0x80) --start;
  return text.substr(start);
}

/// False if `text` does not end in a letter that takes the accent.
bool join_accent(std::string& text, const Accent& accent) {
  const std::string pair = " " + std::string(last_character(text));
  const std::size_t at = pair.size() > 1 ? accent.pairs.find(pair) : std::string_view::npos;
  if (at == std::string_view::npos) return false;
  const std::string_view rest = accent.pairs.substr(at + pair.size());
  text.resize(text.size() - (pair.size() - 1));
  text += rest.substr(0, rest.find(' '));
  return true;
}

}  // namespace

std::string with_joined_accents(std::string_view text) {
  std::string joined;
  while (!text.empty()) {
    const auto accent = std::ranges::find_if(kAccents, [&](const Accent& it) { return text.starts_with(it.mark); });
    if (accent != kAccents.end() && join_accent(joined, *accent)) {
      text.remove_prefix(accent->mark.size());
    } else {
      joined += text.front();
      text.remove_prefix(1);
    }
  }
  return joined;
}

std::string with_narrow_letters(std::string_view text) {
  constexpr std::string_view kFirst = "\uFF01";
  constexpr std::string_view kLast = "\uFF5E";
  std::string narrow;
  while (!text.empty()) {
    const std::string_view wide = text.substr(0, kFirst.size());
    const bool is_wide = wide.size() == kFirst.size() && wide >= kFirst && wide <= kLast;
    narrow += is_wide ? static_cast<char>(' ' + ((wide[1] & 1) << 6) + (wide[2] & 0x3F)) : text.front();
    text.remove_prefix(is_wide ? wide.size() : 1);
  }
  return narrow;
}

}  // namespace skyloom::core::io
