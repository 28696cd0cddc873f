#include "core/io/sheets/xml_events.hpp"

#include "core/io/text.hpp"
#include "core/model/error.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <exception>

namespace switchyard {
namespace {

std::string_view localName(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

/// Exceptions must not pass through the parser, which is written in C.
struct XmlRelay {
    const XmlEvents& events;
    XML_Parser parser;
    std::exception_ptr failure;

    template <class Call>
    static void pass(void* data, const Call& call) {
        auto& relay = *static_cast<XmlRelay*>(data);
        try {
            if (!relay.failure)
                call(relay.events);
        } catch (...) {
            relay.failure = std::current_exception();
            XML_StopParser(relay.parser, XML_FALSE);
        }
    }
};

void setHandlers(XML_Parser parser, const XmlEvents& events) {
    if (events.begin)
        XML_SetStartElementHandler(parser, [](void* data, const char* name, const char** attributes) {
            XmlRelay::pass(data, [&](const XmlEvents& it) { it.begin({localName(name), attributes}); });
        });
    if (events.end)
        XML_SetEndElementHandler(parser, [](void* data, const char* name) {
            XmlRelay::pass(data, [&](const XmlEvents& it) { it.end(localName(name)); });
        });
    if (events.text)
        XML_SetCharacterDataHandler(parser, [](void* data, const char* text, int size) {
            XmlRelay::pass(data, [&](const XmlEvents& it) {
                it.text({text, static_cast<std::size_t>(size)});
            });
        });
    XML_SetStartDoctypeDeclHandler(parser, [](void* data, const char*, const char*, const char*, int) {
        XmlRelay::pass(data, [](const XmlEvents&) {
            throw InputError("the workbook declares a document type, which no spreadsheet does");
        });
    });
}

} // namespace

std::string_view XmlElement::operator[](std::string_view attribute) const {
    for (const char** pair = attributes; *pair != nullptr; pair += 2)
        if (localName(pair[0]) == attribute)
            return pair[1];
    return {};
}

void readXmlPart(const ZipArchive& archive, const std::string& part, const XmlEvents& events) {
    const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(XML_ParserCreate(nullptr),
                                                                              XML_ParserFree);
    if (!parser)
        throw std::bad_alloc();
    XmlRelay relay{events, parser.get()};
    XML_SetUserData(parser.get(), &relay);
    setHandlers(parser.get(), events);
    const auto parse = [&](std::string_view piece) {
        if (XML_Parse(parser.get(), piece.data(), static_cast<int>(piece.size()), piece.empty() ? 1 : 0) ==
            XML_STATUS_OK)
            return;
        if (relay.failure)
            std::rethrow_exception(relay.failure);
        throw InputError(fmt::format("the workbook is damaged in its part {} ({}); open it in a spreadsheet "
                                     "and save it again",
                                     excerpt(part), XML_ErrorString(XML_GetErrorCode(parser.get()))));
    };
    archive.unpack(part, parse);
    parse("");
}

} // namespace switchyard
