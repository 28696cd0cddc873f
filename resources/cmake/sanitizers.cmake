# Assertions are live in every build type. The options pass from the core to all that links it.
# The solver helper, which is mostly CBC, stays plain.
if(SWITCHYARD_SANITIZE)
    target_compile_options(switchyard_core PUBLIC
        -fsanitize=${SWITCHYARD_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -UNDEBUG)
    target_compile_definitions(switchyard_core PUBLIC _GLIBCXX_ASSERTIONS)
    target_link_options(switchyard_core PUBLIC -fsanitize=${SWITCHYARD_SANITIZE})
endif()

# Only the folders with parsers report their coverage, so that one build serves the tests too.
if(SWITCHYARD_FUZZ)
    set(covered ${PROJECT_BINARY_DIR}/fuzzed_folders.txt)
    file(CONFIGURE OUTPUT ${covered} CONTENT "src:*core_io*\nsrc:*core_edit*\nsrc:*core_model*\nsrc:*core_study*\nfun:*\n")
    target_compile_options(switchyard_core PRIVATE -fsanitize=fuzzer-no-link -fsanitize-coverage-allowlist=${covered})
endif()
