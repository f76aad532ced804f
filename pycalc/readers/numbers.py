"""The one reader of numbers, for fields, addresses, the command line, cells and files."""

import math
import re
import unicodedata

from pycalc.base.messages import Measure, Message, Unreadable
from pycalc.base.units import UNITS
from pycalc.readers.vocabulary import NO_WORDS, Vocabulary, normalise

LONGEST_NUMBER = 100

_MINUS = str.maketrans(dict.fromkeys("−–—‒‐‑", "-"))
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[0-9.,][0-9., '’]*)"
    r"(?:[eEеЕ](?P<exponent>[-+]?[0-9]+)| ?[·*×xх] ?10\^(?P<power>[-+]?[0-9]+))?"
    r" ?(?P<unit>[^-+0-9.,].*)?"
)
_SUPERSCRIPT_POWER = re.compile(r"(?<=[0-9])(?=[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹₀-₉])")
_PLAIN = re.compile(r"[0-9]+[.,]?[0-9]*|[.,][0-9]+")
# A comma or point groups thousands only where it cannot be the decimal mark.
_GROUPED = (
    (re.compile(r"[1-9][0-9]{0,2}(?:[ '’][0-9]{3})+(?:[.,][0-9]*)?"), " '’"),
    (re.compile(r"[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+\.[0-9]+|(?:,[0-9]{3}){2,})"), ","),
    (re.compile(r"[1-9][0-9]{0,2}(?:(?:\.[0-9]{3})+,[0-9]+|(?:\.[0-9]{3}){2,})"), "."),
)
_NOT_FINITE = re.compile(r"[-+]?(inf|infinity|nan|∞)", re.IGNORECASE)
_COMMONEST = re.compile(r"-?[0-9]{1,20}(?:[.,][0-9]{1,20})?")
_START = re.compile(r"[-+−–—]? ?[.,]?\d")
# The spellings that are known in every language.
_UNIT_WORDS = {
    **{normalise(unit): unit for unit in UNITS},
    **{normalise(unit.replace("_per_", "/")): unit for unit in UNITS},
    **{"%": "percent", "‰": "permille", "°": "deg", "°c": "degc", "km/h": "kmh"},
}
# Latin letters that slip into Cyrillic units, as in кH and м/c.
_LOOKALIKES = str.maketrans("cCHKaop", "сСНКаор")


def read_number(text: str, unit: str = "", vocabulary: Vocabulary = NO_WORDS) -> float:
    """The number in `text`, in `unit`. Another unit of the same kind is converted.

    >>> read_number("0,45"), read_number("−1 060.5"), read_number("254 mm", "m")
    (0.45, -1060.5, 0.254)
    """
    if _COMMONEST.fullmatch(text):
        return float(text.replace(",", ".")) + 0.0
    value, spelled_unit = split_number(text)
    if spelled_unit:
        value = convert(value, read_unit(spelled_unit, unit, vocabulary), unit)
    if not math.isfinite(value):
        raise Unreadable("number.not_finite", text=shorten(text))
    return value + 0.0  # Turns −0 into 0.


def split_number(text: str) -> tuple[float, str]:
    """The number that `text` starts with, and the words after it."""
    if len(text) > LONGEST_NUMBER and len(text := text.strip()) > LONGEST_NUMBER:
        raise Unreadable("number.not_a_number", text=shorten(text))
    tidy = _tidy(text)
    if not tidy:
        raise Unreadable("number.empty")
    if _NOT_FINITE.fullmatch(tidy):
        raise Unreadable("number.not_finite", text=shorten(text))
    match = _NUMBER.fullmatch(tidy)
    digits = _ungroup(match["digits"].strip()) if match else None
    if match is None or digits is None:
        raise Unreadable("number.not_a_number", text=shorten(text))
    exponent = match["exponent"] or match["power"] or "0"
    return float(f"{match['sign']}{digits}e{exponent}"), match["unit"] or ""


def starts_as_number(text: str) -> bool:
    """Whether `text` is meant as a number, even a mistyped one."""
    return _START.match(text) is not None


def find_unit(spelled: str, vocabulary: Vocabulary, wanted: str = "") -> str:
    """The key of a spelled unit; empty if it is not known."""
    word = normalise(spelled)
    unit = vocabulary.units.get(word) or _UNIT_WORDS.get(word, "")
    if not unit and not word.isascii():
        unit = vocabulary.units.get(normalise(spelled.translate(_LOOKALIKES)), "")
    is_degrees = unit == "deg" or spelled.strip() in ("C", "c", "С")
    return wanted if wanted == "degc" and is_degrees else unit


def read_unit(spelled: str, wanted: str, vocabulary: Vocabulary) -> str:
    """The key of a spelled unit, which must be of the same kind as `wanted`."""
    unit = find_unit(spelled, vocabulary, wanted)
    if unit and UNITS[unit].dimension == UNITS[wanted].dimension:
        return unit
    if not wanted:
        raise Unreadable("number.no_unit_wanted", unit=shorten(spelled))
    raise Unreadable(
        "number.wrong_unit" if unit else "number.unknown_unit",
        unit=shorten(spelled),
        wanted=Message(f"unit.{wanted}"),
    )


def convert(value: float, unit: str, wanted: str) -> float:
    """`value` in another unit, without the binary dust that would spoil its display."""
    if unit == wanted:
        return value
    return float(f"{value * UNITS[unit].size / UNITS[wanted].size:.14g}")


def check_range(value: float, low: float, high: float, unit: str, whole: bool = False) -> float:
    """`value` if it is allowed. The refusal names a slip of units that would explain it."""
    if low <= value <= high:
        if whole and value != round(value):
            raise Unreadable("number.not_whole", value=Measure(value))
        return value
    limits = {"low": Measure(low), "high": Measure(high, unit)}
    slip = {} if whole else unit_slip(value, low, high, unit)
    key = "number.unit_slip" if slip else "number.out_of_range"
    raise Unreadable(key, value=Measure(value), **slip, **limits)


def unit_slip(value: float, low: float, high: float, unit: str) -> dict[str, Measure]:
    """`value` as `typed` in a habitual unit and as `meant` in `unit`, if that puts it in range."""
    for slip in _SLIPS.get(unit, ()):
        if low <= (meant := convert(value, slip, unit)) <= high:
            return {"typed": Measure(value, slip), "meant": Measure(meant, unit)}
    return {}


def shorten(text: str, longest: int = 40) -> str:
    """A user's text, cut to a length that fits in a message."""
    text = "".join(c if c.isprintable() else " " for c in text[: 4 * longest]).strip()
    return text if len(text) <= longest else text[: longest - 1] + "…"


# The units in which people habitually think of a quantity, most likely first.
_SLIPS = {
    "": ("percent",),
    "m": ("mm", "km", "cm"),
    "mm": ("m", "cm"),
    "m2": ("cm2",),
    "t": ("kg",),
    "kn": ("newtons", "tf"),
    "kpa": ("mpa", "kgf_per_cm2", "pa"),
    "mpa": ("kpa", "kgf_per_cm2"),
    "nm": ("knm",),
    "kn_per_t": ("n_per_t",),
    "litres": ("m3",),
    "kmh": ("m_per_s",),
    "tf": ("kn",),
    "permille": ("",),
}


def _tidy(text: str) -> str:
    # The caret keeps 10³ from being flattened into 103.
    text = unicodedata.normalize("NFKC", _SUPERSCRIPT_POWER.sub("^", text))
    visible = "".join(c for c in text if unicodedata.category(c) != "Cf")
    return " ".join(visible.translate(_MINUS).split())


def _ungroup(digits: str) -> str | None:
    if _PLAIN.fullmatch(digits):
        return digits.replace(",", ".")
    for pattern, separators in _GROUPED:
        if pattern.fullmatch(digits):
            return "".join(c for c in digits if c not in separators).replace(",", ".")
    return None
