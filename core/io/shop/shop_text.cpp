#include "core/io/shop/shop_text.hpp"

#include "core/io/limits.hpp"
#include "core/io/text.hpp"
#include "core/model/error.hpp"
#include "core/model/validation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

namespace switchyard {
namespace {

using Words = std::vector<std::string_view>;

Words wordsBeforeComment(std::string_view line) {
    return splitWords(line.substr(0, std::min({line.find('#'), line.find('%'), line.find("//")})));
}

/// Of a line that is all comment.
Words wordsOfComment(std::string_view line) {
    return line.starts_with('#') ? splitWords(line.substr(1)) : Words();
}

bool beginsLikeNumber(std::string_view word) {
    const std::size_t at = word.find_first_not_of("+-.");
    return at <= 1 && word[at] >= '0' && word[at] <= '9';
}

/// Mostly numbers, so that a typing error among them is reported and not skipped as prose.
bool isDataLine(const Words& words) {
    return 2 * std::count_if(words.begin(), words.end(), beginsLikeNumber) > std::ssize(words);
}

bool isCountWord(std::string_view word) {
    return word.find_first_not_of("0123456789") == std::string_view::npos;
}

bool isSizeLine(const Words& words) {
    constexpr std::size_t longest = 6; // Taillard adds two seeds and two bounds.
    return words.size() >= 2 && words.size() <= longest && isDataLine(words) && isCountWord(words[0]) &&
           isCountWord(words[1]);
}

bool namesInstance(const Words& words) {
    return words.size() >= 2 && lowerCase(words[0]) == "instance" &&
           (words.size() == 2 || words[2].starts_with('('));
}

enum class BlockLabel { None, Times, Machines };

BlockLabel blockLabel(const Words& words) {
    const std::string text = lowerCase(fmt::to_string(fmt::join(words, " ")));
    if (words.size() > 3 || text.find("job") != std::string::npos)
        return BlockLabel::None;
    if (text.find("times") != std::string::npos)
        return BlockLabel::Times;
    return text.starts_with("machines") ? BlockLabel::Machines : BlockLabel::None;
}

ShopRow readShopRow(const Words& words, int line) {
    ShopRow row;
    row.reserve(words.size());
    try {
        for (const std::string_view word : words)
            row.push_back({Decimal::parse(word.substr(0, 64)), line});
    } catch (const InputError& error) {
        failAtLine(line, error.what());
    }
    return row;
}

/// Finds the instances line by line: each begins with its size, after a line of text or at the top.
class SectionSplitter {
public:
    explicit SectionSplitter(std::string_view text) {
        for (int number = 1; !text.empty(); ++number) {
            const std::string_view rest = text;
            const std::string_view line = takeLine(text);
            const Words words = wordsBeforeComment(line);
            if (const Words comment = wordsOfComment(line);
                namesInstance(comment) && (sections.empty() || named_))
                addText(comment, line, rest);
            else if (isDataLine(words))
                addData(words, rest, number);
            else if (!words.empty())
                addText(words, line, rest);
        }
    }

    std::vector<ShopSection> sections;

private:
    void endSectionAt(std::string_view rest) {
        if (!sections.empty())
            sections.back().text = sections.back().text.substr(0, rest.data() - sections.back().text.data());
    }

    void addText(const Words& words, std::string_view line, std::string_view rest) {
        if (namesInstance(words)) {
            // Numbers in the preface of a collection are no instance.
            std::erase_if(sections, [&](const ShopSection& it) { return !named_ && it.name.empty(); });
            endSectionAt(rest);
            named_ = true;
            next_ = {.name = std::string(words[1])};
            expectsSize_ = true;
        } else if (blockLabel(words) != BlockLabel::None) {
            expectsSize_ = sections.empty() || !next_.name.empty();
        } else if (!next_.name.empty()) {
            if (next_.description.empty() && line.find_first_not_of(" \t+-=*") != std::string_view::npos)
                next_.description = trimmed(line);
        } else if (!named_ && rowsDue_ <= 0) {
            expectsSize_ = true;
        }
    }

    void addData(const Words& words, std::string_view rest, int number) {
        if (expectsSize_ && words.size() == 1 && isCountWord(words[0]) &&
            (sections.empty() || !next_.name.empty())) {
            if (const std::string_view first = std::exchange(firstCount_, words[0]); !first.empty()) {
                next_.counts = fmt::format("{} {}", first, words[0]);
                takeLine(rest);
                addData({first, words[0]}, rest, number);
            }
            return;
        }
        firstCount_ = {};
        --rowsDue_;
        if (!expectsSize_ || !isSizeLine(words)) {
            expectsSize_ = sections.empty() && expectsSize_ && named_;
            return;
        }
        endSectionAt(rest);
        next_.size = fmt::format("{} × {}", words[0], words[1]);
        next_.text = rest;
        next_.firstLine = number;
        sections.push_back(std::exchange(next_, {}));
        const auto count = [](std::string_view word) { return Decimal::tryParse(word).value_or(0); };
        rowsDue_ = std::min(count(words[0]), count(words[1])).millionths() / Decimal::scale;
        expectsSize_ = false;
    }

    ShopSection next_;
    std::string_view firstCount_; ///< Of two that each have a line.
    bool named_ = false;
    bool expectsSize_ = true;
    std::int64_t rowsDue_ = 0; ///< The fewest rows that the last instance still needs.
};

/// Taillard's generator prints the rows first, and then the counts under their caption.
std::vector<ShopSection> sectionsWithCountsBelow(std::string_view text) {
    std::vector<ShopSection> sections;
    ShopSection next;
    bool isBelowCaption = false;
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view rest = text;
        const std::string_view line = takeLine(text);
        const Words words = wordsBeforeComment(line);
        if (isBelowCaption && !words.empty()) {
            if (!isSizeLine(words))
                return {};
            next.counts = line;
            next.size = fmt::format("{} × {}", words[0], words[1]);
            sections.push_back(std::exchange(next, {}));
            isBelowCaption = false;
        } else if (!isDataLine(words) && lowerCase(line).find("number of jobs") != std::string::npos) {
            if (next.text.empty())
                return {};
            next.text = next.text.substr(0, rest.data() - next.text.data());
            isBelowCaption = true;
        } else if (next.text.empty() && isDataLine(words)) {
            next = {.text = rest, .firstLine = number - 1};
        }
    }
    return next.text.empty() ? sections : std::vector<ShopSection>();
}

} // namespace

void failAtLine(int line, const std::string& cause) {
    throw InputError(fmt::format("line {}: {}", line, cause));
}

int ShopNumber::asInteger(std::string_view meaning, int least, int most) const {
    if (value.millionths() % Decimal::scale != 0 || value < least || value > most)
        failAtLine(line, fmt::format("{} must be a whole number from {} to {}, not {}", meaning, least, most,
                                     value.toString()));
    return static_cast<int>(value.millionths() / Decimal::scale);
}

Decimal ShopNumber::asDuration() const {
    if (value < 0)
        failAtLine(line, fmt::format("the duration {} is negative", value.toString()));
    return value;
}

bool isShopText(std::string_view text) {
    return !splitShopSections(text.substr(0, 65536)).empty() ||
           text.substr(text.size() - std::min<std::size_t>(text.size(), 512)).find("number of jobs") !=
               std::string_view::npos;
}

std::vector<ShopSection> splitShopSections(std::string_view text) {
    std::size_t words = 0;
    for (std::size_t i = 1; i < text.size(); ++i)
        if (text[i - 1] > ' ' && text[i] <= ' ' && ++words > maxBenchmarkWords)
            throw InputError(
                fmt::format("the file has more than the limit of {} numbers", maxBenchmarkWords));
    const bool hasCaption = text.find("umber of jobs") != std::string_view::npos;
    std::vector<ShopSection> below = hasCaption ? sectionsWithCountsBelow(text) : std::vector<ShopSection>();
    return below.empty() ? SectionSplitter(text).sections : below;
}

ShopText readShopText(const ShopSection& section) {
    ShopText shop;
    std::string_view text = section.text;
    Words header = wordsBeforeComment(section.counts.empty() ? takeLine(text) : section.counts);
    // The mean number of machines for an operation, which nothing needs, may have any length or mark.
    if (header.size() == 3)
        header[2] = "0";
    shop.header = readShopRow(header, section.firstLine);
    shop.jobs = shop.header[0].asInteger("the number of jobs", 1, maxTasks);
    shop.machines = shop.header[1].asInteger("the number of machines", 1, maxAnnouncedMachines);

    std::optional<std::pair<int, std::string_view>> prose; // Harmless unless more rows follow.
    std::ptrdiff_t machineRowsAhead = 0;
    for (int line = section.firstLine + 1; !text.empty(); ++line) {
        const Words words = wordsBeforeComment(takeLine(text));
        if (isDataLine(words)) {
            if (prose)
                failAtLine(prose->first, excerpt(prose->second) + " is not a number");
            shop.rows.push_back(readShopRow(words, line));
        } else if (const BlockLabel label = blockLabel(words); label == BlockLabel::Times) {
            shop.timesLabel = lowerCase(words.front());
            machineRowsAhead = shop.hasMachinesLabel ? std::ssize(shop.rows) : 0;
        } else if (label == BlockLabel::Machines) {
            shop.hasMachinesLabel = true;
        } else if (!words.empty() && !shop.rows.empty() && !prose) {
            prose.emplace(line, *std::find_if_not(words.begin(), words.end(), beginsLikeNumber));
        }
    }
    if (shop.rows.empty())
        failAtLine(section.firstLine, fmt::format("{} jobs are announced, but none follows", shop.jobs));
    std::rotate(shop.rows.begin(), shop.rows.begin() + machineRowsAhead, shop.rows.end());
    return shop;
}

void transposeShopText(ShopText& text) {
    const std::size_t width = text.rows.front().size();
    std::vector<ShopRow> columns(width);
    for (const ShopRow& row : text.rows) {
        if (row.size() != width ||
            std::ssize(row) * std::ssize(text.rows) != std::int64_t{text.jobs} * text.machines)
            failAtLine(row.front().line,
                       "only one block with a time for each job and machine can be transposed");
        for (std::size_t i = 0; i < width; ++i)
            columns[i].push_back(row[i]);
    }
    text.rows = std::move(columns);
    std::swap(text.jobs, text.machines);
}

} // namespace switchyard
