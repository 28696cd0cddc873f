"""Python's values as the text that the core reads: JSON, and the options of the command line."""

import json
import math
import numbers
import os
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from typing import Any, TypeAlias

Path: TypeAlias = str | os.PathLike[str]
Moment: TypeAlias = float | Decimal | date | str
Settings: TypeAlias = Mapping[str, str | float | bool]


def _number_text(number: float) -> str:
    """Times have six places, so 0.1 + 0.2 is taken for 0.3. NaN and infinities become text, which the core refuses."""
    return repr(round(number, 6)).removesuffix(".0") if math.isfinite(number) else f'"{number}"'


def to_json(value: object) -> str:
    match value:
        case None | bool() | str():
            return json.dumps(value)
        case int():
            return str(int(value))
        case Decimal() if value.is_finite():
            return str(value)
        case float() | Decimal() | numbers.Real():
            return _number_text(float(value))
        case date():
            return json.dumps(value.isoformat())
        case Mapping():
            return "{" + ",".join(f"{json.dumps(str(key))}:{to_json(item)}" for key, item in value.items()) + "}"
        case _ if hasattr(value, "tolist"):  # NumPy and pandas
            return to_json(value.tolist())
        case Iterable() if not isinstance(value, bytes):
            return "[" + ",".join(map(to_json, value)) + "]"
    raise TypeError(f"expected a number, text, list or dict, but found {value!r}")


def _exact_number(text: str) -> float | Decimal:
    number = float(text)
    return number if math.isfinite(number) and Decimal(_number_text(number)) == Decimal(text) else Decimal(text)


def from_json(text: str) -> Any:
    """A number that would not survive as a float is a Decimal, so that loading and saving change nothing."""
    return json.loads(text, parse_float=_exact_number)


def moment_text(moment: Moment) -> str:
    return moment if isinstance(moment, str) else to_json(moment).strip('"')


def _option_values(value: object) -> list[str]:
    match value:
        case Mapping():
            switches = {True: "on", False: "off"}
            return [f"{key}={switches[item] if isinstance(item, bool) else item}" for key, item in value.items()]
        case os.PathLike():
            return [os.fspath(value)]
        case Iterable() if not isinstance(value, str):
            return [text for item in value for text in _option_values(item)]
    return [str(value)]


def options(**given: object) -> dict[str, list[str]]:
    """time_limit=2 is --time-limit 2. None and False leave an option out."""
    return {
        "--" + name.rstrip("_").replace("_", "-"): values
        for name, value in given.items()
        if value is not None and value is not False and (values := _option_values(value))
    }
