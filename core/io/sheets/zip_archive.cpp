#include "core/io/sheets/zip_archive.hpp"

#include "core/io/limits.hpp"
#include "core/io/text.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>
#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <vector>

namespace switchyard {

struct ZipStream {
    std::string_view bytes;
    ZPOS64_T position = 0;
};

namespace {

zlib_filefunc64_def functionsOf(ZipStream& memory) {
    zlib_filefunc64_def functions{};
    functions.opaque = &memory;
    functions.zopen64_file = [](voidpf opaque, const void*, int) { return opaque; };
    functions.zread_file = [](voidpf, voidpf stream, void* buffer, uLong size) -> uLong {
        auto& it = *static_cast<ZipStream*>(stream);
        const std::size_t count = it.bytes.copy(static_cast<char*>(buffer), size, it.position);
        it.position += count;
        return count;
    };
    functions.ztell64_file = [](voidpf, voidpf stream) { return static_cast<ZipStream*>(stream)->position; };
    functions.zseek64_file = [](voidpf, voidpf stream, ZPOS64_T offset, int origin) -> long {
        auto& it = *static_cast<ZipStream*>(stream);
        const ZPOS64_T base = origin == ZLIB_FILEFUNC_SEEK_END   ? it.bytes.size()
                              : origin == ZLIB_FILEFUNC_SEEK_CUR ? it.position
                                                                 : 0;
        if (offset > it.bytes.size() - base)
            return -1;
        it.position = base + offset;
        return 0;
    };
    functions.zclose_file = [](voidpf, voidpf) { return 0; };
    functions.zerror_file = [](voidpf, voidpf) { return 0; };
    return functions;
}

void requireWholeArchive(bool isWhole) {
    if (!isWhole)
        throw InputError("the workbook is damaged or cut off; save or download it again");
}

} // namespace

struct ZipArchive::State {
    ZipStream memory;
    std::unique_ptr<void, decltype(&unzClose)> archive{nullptr, unzClose};
    std::map<std::string, unz64_file_pos> files;
    std::size_t unpacked = 0; ///< A file counts each time, since many sheets may name the same one.
};

ZipArchive::ZipArchive(std::string_view bytes) : state_(std::make_unique<State>()) {
    state_->memory.bytes = bytes;
    zlib_filefunc64_def functions = functionsOf(state_->memory);
    state_->archive.reset(unzOpen2_64("", &functions));
    unzFile archive = state_->archive.get();
    requireWholeArchive(archive != nullptr);
    std::uint64_t total = 0;
    int status = unzGoToFirstFile(archive);
    for (; status == UNZ_OK; status = unzGoToNextFile(archive)) {
        unz_file_info64 info{};
        std::array<char, 512> name{};
        requireWholeArchive(unzGetCurrentFileInfo64(archive, &info, name.data(), name.size() - 1, nullptr, 0,
                                                    nullptr, 0) == UNZ_OK);
        if ((info.flag & 1) != 0)
            throw InputError("the archive has a password; unpack it first");
        // The library unpacks no more than the size that is stated here.
        if (info.uncompressed_size > maxUnpackedBytes - total)
            throw InputError(fmt::format("the workbook unpacks to more than the limit of {} MiB; save the "
                                         "sheets that the plan needs as a workbook of their own",
                                         maxUnpackedBytes >> 20));
        total += info.uncompressed_size;
        std::string path = lowerCase(name.data());
        std::ranges::replace(path, '\\', '/');
        unzGetFilePos64(archive, &state_->files[path]);
    }
    requireWholeArchive(status == UNZ_END_OF_LIST_OF_FILE);
}

ZipArchive::~ZipArchive() = default;

bool ZipArchive::has(std::string_view name) const {
    return state_->files.contains(lowerCase(name));
}

bool ZipArchive::hasNameEndingIn(std::string_view ending) const {
    return std::ranges::any_of(state_->files, [&](const auto& file) { return file.first.ends_with(ending); });
}

void ZipArchive::unpack(std::string_view name, const std::function<void(std::string_view)>& take) const {
    unzFile archive = state_->archive.get();
    requireWholeArchive(has(name) &&
                        unzGoToFilePos64(archive, &state_->files.at(lowerCase(name))) == UNZ_OK &&
                        unzOpenCurrentFile(archive) == UNZ_OK);
    std::vector<char> buffer(std::size_t{1} << 17);
    int count = 0;
    while ((count = unzReadCurrentFile(archive, buffer.data(), buffer.size())) > 0) {
        state_->unpacked += count;
        requireWholeArchive(state_->unpacked <= maxUnpackedBytes);
        take({buffer.data(), static_cast<std::size_t>(count)});
    }
    requireWholeArchive(unzCloseCurrentFile(archive) == UNZ_OK && count == 0);
}

} // namespace switchyard
