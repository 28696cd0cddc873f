#include "core/io/encoding.hpp"
#include "tests/core/io/input_fault.hpp"

#include <gmock/gmock.h>

namespace switchyard::test {
namespace {

using testing::HasSubstr;

std::string utf16Bytes(std::u16string_view text, bool bigEndian) {
    std::string bytes;
    for (const char16_t unit : text)
        for (const int shift : {bigEndian ? 8 : 0, bigEndian ? 0 : 8})
            bytes += static_cast<char>(unit >> shift);
    return bytes;
}

TEST(Encoding, ReadsUnicodeWithOrWithoutAMark) {
    for (const std::string& bytes :
         {std::string("Fräse 🚂\n"), std::string("\uFEFFFräse 🚂\r\n"), utf16Bytes(u"\uFEFFFräse 🚂\r\n", false),
          utf16Bytes(u"\uFEFFFräse 🚂\r", true), utf16Bytes(u"Fräse 🚂\n", false),
          utf16Bytes(u"Fräse 🚂\n", true)}) {
        EXPECT_EQ(decodeText(bytes).text, "Fräse 🚂\n");
        EXPECT_FALSE(decodeText(bytes).guessed);
    }
}

TEST(Encoding, TurnsEveryLineEndIntoOne) {
    EXPECT_EQ(decodeText("a\r\nb\rc\nd\r\r\ne\r\rf\x1A").text, "a\nb\nc\nd\ne\n\nf");
}

TEST(Encoding, GuessesACodePageAndSaysSo) {
    EXPECT_EQ(decodeText("Fr\xE4se, cr\xE8me, 5 \x80").text, "Fräse, crème, 5 €");
    EXPECT_EQ(decodeText("Pi\xB3"
                         "a ta\x9Cmowa")
                  .text,
              "Piła taśmowa");
    EXPECT_EQ(decodeText("\xF2\xEE\xEA\xE0\xF0\xED\xFB\xE9 \xF1\xF2\xE0\xED\xEE\xEA").text,
              "токарный станок");
    EXPECT_THAT(importBytes("job,machine,duration\nA,Fr\xE4se,1\n").remarks,
                testing::ElementsAre(HasSubstr("read as WINDOWS-1252; if names look wrong, --encoding")));
}

TEST(Encoding, ReportsAStrayByteInUtf8) {
    EXPECT_THAT(faultOf([] { decodeText("Fräse, crème\nété \xFF"); }),
                HasSubstr("line 2 is not valid UTF-8"));
}

TEST(Encoding, TakesTheUsersWord) {
    EXPECT_EQ(decodeText("\xF8"
                         "ez",
                         "windows-1250")
                  .text,
              "řez");
    EXPECT_THAT(faultOf([] { decodeText("a\nb\xF8", "utf-8"); }), HasSubstr("line 2 is not valid utf-8"));
    EXPECT_THAT(faultOf([] { decodeText("a\n\xF5\x97\x97\x97", "utf-8"); }),
                HasSubstr("line 2 is not valid"));
    EXPECT_THAT(faultOf([] { decodeText("a", "klingon"); }), HasSubstr("no encoding 'klingon'"));
}

TEST(Encoding, ServesEveryFormat) {
    EXPECT_EQ(importOutline(utf16Bytes(u"\uFEFF1 2\r\n1 3 0 4\r\n", false)), "J1: M2 3, M1 4");
    EXPECT_EQ(importOutline(utf16Bytes(uR"({"format": "switchyard-scenario", "version": 1, "processors": [],
        "jobs": [{"id": "Ω", "operations": [{"id": "a", "duration": 2}]}]})",
                                       true)),
              "Ω: - 2");
}

TEST(Encoding, SaysWhatABinaryFileIs) {
    EXPECT_THAT(importFault("PK\3\4 and so on"), HasSubstr("the workbook is damaged"));
    EXPECT_THAT(importFault(std::string(100, '\0')), HasSubstr("not a text file"));
}

} // namespace
} // namespace switchyard::test
