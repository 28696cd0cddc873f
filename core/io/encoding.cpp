#include "core/io/encoding.hpp"

#include "core/io/import.hpp"
#include "core/io/text.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <uchardet/uchardet.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <map>
#include <memory>
#include <optional>

namespace switchyard {
namespace {

using std::operator""sv;

struct Signature {
    std::string_view bytes;
    const char* meaning;
};

constexpr std::array byteOrderMarks{Signature{"\xEF\xBB\xBF"sv, "UTF-8"},
                                    Signature{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                    Signature{"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                    Signature{"\xFF\xFE"sv, "UTF-16LE"}, Signature{"\xFE\xFF"sv, "UTF-16BE"}};

constexpr std::array binarySignatures{
    Signature{"PK\3\4"sv, "a workbook or ZIP archive"}, Signature{"\xD0\xCF\x11\xE0"sv, "an old Office file"},
    Signature{"\x1F\x8B"sv, "compressed; unpack it with gunzip"}, Signature{"%PDF-"sv, "a PDF document"},
    Signature{"\x89PNG"sv, "an image"}};

constexpr const char* westernCodePage = "WINDOWS-1252";

bool isHighByte(char byte) {
    return !isAscii(byte);
}

/// The encoding that a byte-order mark names or, for UTF-16 without one, that the zero bytes give away.
const char* evidentEncoding(std::string_view bytes) {
    for (const Signature& mark : byteOrderMarks)
        if (bytes.starts_with(mark.bytes))
            return mark.meaning;
    const std::size_t sampled = std::min<std::size_t>(bytes.size(), 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < sampled; ++i)
        zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
    if (zeros[1] > sampled / 8 && zeros[0] <= zeros[1] / 8)
        return "UTF-16LE";
    if (zeros[0] > sampled / 8 && zeros[1] <= zeros[0] / 8)
        return "UTF-16BE";
    return nullptr;
}

/// UTF-8's first design reached beyond U+10FFFF, and iconv still lets such sequences pass.
bool isBeyondUnicode(std::string_view rest) {
    return rest >= "\xF4\x90"sv;
}

struct Conversion {
    std::string text; ///< As far as it went.
    bool complete = false;
};

/// Nothing if the encoding is unknown.
std::optional<Conversion> convertToUtf8(std::string& bytes, const std::string& encoding) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1)
        return std::nullopt;
    const std::unique_ptr<void, decltype(&iconv_close)> converter(opened, iconv_close);
    Conversion result;
    result.text.reserve(bytes.size());
    char* in = bytes.data();
    std::size_t inLeft = bytes.size();
    std::array<char, 16384> buffer{};
    while (!result.complete) {
        char* out = buffer.data();
        std::size_t outLeft = buffer.size();
        // A last call without input flushes what some code pages hold back for a combining mark.
        const bool flushing = inLeft == 0;
        const std::size_t status = iconv(opened, flushing ? nullptr : &in, &inLeft, &out, &outLeft);
        const bool failed = status == static_cast<std::size_t>(-1) && errno != E2BIG;
        result.text.append(buffer.data(), out);
        if (failed)
            break;
        result.complete = flushing;
    }
    for (std::size_t at = 0; at < result.text.size(); ++at)
        if (isHighByte(result.text[at]) && isBeyondUnicode(std::string_view(result.text).substr(at, 2)))
            return Conversion{result.text.substr(0, at)};
    return result;
}

std::string detectedCodePage(std::string_view bytes) {
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    // Only words with letters beyond ASCII tell code pages apart, and the rest of a table drowns them.
    std::string sample;
    for (std::size_t at = 0; at < bytes.size() && sample.size() < 65536;) {
        const std::size_t end = std::min(bytes.find_first_of(" \t\r\n,;\"", at), bytes.size());
        const std::string_view word = bytes.substr(at, std::min<std::size_t>(end - at, 256));
        if (std::any_of(word.begin(), word.end(), isHighByte))
            sample.append(word).push_back(' ');
        at = end + 1;
    }
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    return uchardet_get_charset(detector.get());
}

/// A few names are too little for the detector, so accents among Latin letters count as Western European
/// unless that would put signs such as ³ or ¿ into words.
std::string guessCodePage(std::string_view bytes) {
    std::size_t high = 0, paired = 0, signs = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if (!isHighByte(bytes[i]))
            continue;
        const char next = i + 1 < bytes.size() ? bytes[i + 1] : ' ';
        ++high;
        paired += isHighByte(next) ? 1 : 0;
        const bool isSign =
            "\x8C\x8D\x8F\x9C\x9D\x9F\xA3\xA5\xAF\xB3\xB9\xBE\xBF"sv.find(bytes[i]) != std::string_view::npos;
        signs += isSign && (isHighByte(next) || (next >= 'a' && next <= 'z')) ? 1 : 0;
    }
    const bool latin = paired * 2 < high;
    const std::string detected = detectedCodePage(bytes);
    // The ISO code pages have control characters where those of Windows have letters.
    const bool mayBeIso =
        std::none_of(bytes.begin(), bytes.end(), [](char byte) { return (byte & 0xE0) == 0x80; });
    if (latin && signs > 0)
        return detected == "ISO-8859-2" && mayBeIso ? detected : "WINDOWS-1250";
    if (latin)
        return detected == "WINDOWS-1250" && high >= 20 ? detected : westernCodePage;
    // What Windows writes extends the standards that the detector names.
    const std::map<std::string, std::string> windowsNames{
        {"MAC-CYRILLIC", "WINDOWS-1251"}, {"SHIFT_JIS", "CP932"}, {"EUC-KR", "CP949"}, {"UHC", "CP949"}};
    if (windowsNames.contains(detected))
        return windowsNames.at(detected);
    return detected.empty() || detected == "ISO-8859-1" || detected == "UTF-8" ? westernCodePage : detected;
}

/// UTF-8 with a stray byte must be reported, since a code page would garble all its other letters.
bool isMostlyUtf8(std::string_view bytes) {
    std::size_t inSequences = 0, stray = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const auto size = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(bytes[i])));
        std::size_t found = 1;
        while (found < size && i + found < bytes.size() && (bytes[i + found] & 0xC0) == 0x80)
            ++found;
        if (size > 1 && found == size && !isBeyondUnicode(bytes.substr(i, 2))) {
            inSequences += size;
            i += size - 1;
        } else if (size > 0) {
            ++stray;
        }
    }
    return inSequences >= 4 * stray + 2;
}

void normalizeLineEnds(std::string& text) {
    while (text.starts_with("\uFEFF"))
        text.erase(0, 3);
    if (text.ends_with('\x1A')) // The end-of-file mark of DOS.
        text.pop_back();
    std::size_t kept = std::min(text.find('\r'), text.size());
    for (std::size_t i = kept; i < text.size(); ++i) {
        const std::string_view rest = std::string_view(text).substr(i);
        if (rest.front() != '\r')
            text[kept++] = rest.front();
        else if (!rest.starts_with("\r\n") && !rest.starts_with("\r\r\n"))
            text[kept++] = '\n';
    }
    text.resize(kept);
}

DecodedText decodeAs(std::string& bytes, const std::string& encoding) {
    std::optional<Conversion> conversion = convertToUtf8(bytes, encoding);
    if (!conversion)
        throw InputError(fmt::format("no encoding {}; `iconv --list` names them", excerpt(encoding)));
    if (!conversion->complete)
        throw ImportError(
            {fmt::format("line {} is not valid {}",
                         1 + std::count(conversion->text.begin(), conversion->text.end(), '\n'), encoding),
             ImportRemedy{ImportOption::Encoding, "--encoding names another encoding"}});
    return {std::move(conversion->text), encoding};
}

DecodedText decodeUnmarked(std::string& bytes) {
    if (std::none_of(bytes.begin(), bytes.end(), isHighByte))
        return {std::move(bytes), "UTF-8"};
    if (isMostlyUtf8(bytes))
        return decodeAs(bytes, "UTF-8");
    for (const std::string& encoding : std::array<std::string, 3>{guessCodePage(bytes), "CP932", "GB18030"})
        if (auto conversion = convertToUtf8(bytes, encoding); conversion && conversion->complete)
            return {std::move(conversion->text), encoding, true};
    return {decodeAs(bytes, westernCodePage).text, westernCodePage, true};
}

} // namespace

void requireText(std::string_view beginning) {
    for (const Signature& signature : binarySignatures)
        if (beginning.starts_with(signature.bytes))
            throw InputError(fmt::format("this is not a text file: it is {}", signature.meaning));
    if (beginning.find('\0') != std::string_view::npos && evidentEncoding(beginning) == nullptr)
        throw InputError("this is not a text file: it holds zero bytes");
}

DecodedText decodeText(std::string bytes, const std::string& encoding) {
    requireText(bytes);
    const char* evident = evidentEncoding(bytes);
    const std::string known = evident != nullptr ? evident : encoding;
    DecodedText decoded = known.empty() ? decodeUnmarked(bytes) : decodeAs(bytes, known);
    if (decoded.text.find('\0') != std::string::npos)
        throw InputError("this is not a text file: it holds zero bytes");
    normalizeLineEnds(decoded.text);
    return decoded;
}

} // namespace switchyard
