#pragma once

#include "core/io/sheets/zip_archive.hpp"

namespace switchyard {

/// An element that begins. Its names are without their namespace's prefix.
struct XmlElement {
    std::string_view name;
    const char** attributes;

    /// Empty if it has no such attribute.
    std::string_view operator[](std::string_view attribute) const;
    bool isSet(std::string_view attribute) const {
        return (*this)[attribute] == "1" || (*this)[attribute] == "true";
    }
};

/// Any of them may be empty, and any may throw.
struct XmlEvents {
    std::function<void(const XmlElement&)> begin;
    std::function<void(std::string_view name)> end;
    std::function<void(std::string_view piece)> text;
};

/// Streams a file of the archive. Throws InputError if it is no XML, or declares a document type.
void readXmlPart(const ZipArchive& archive, const std::string& part, const XmlEvents& events);

} // namespace switchyard
