#include "tests/support/cases.hpp"
