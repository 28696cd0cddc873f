#include "tests/fuzz/targets.hpp"

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* parser = std::getenv("SWITCHYARD_PARSER");
    switchyard::test::fuzzParser(parser != nullptr ? parser : "any", {data, data + size});
    return 0;
}
