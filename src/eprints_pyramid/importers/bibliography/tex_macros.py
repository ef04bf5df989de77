"""TeX commands that bibliographies use without defining them."""

import re

from eprints_pyramid.importers.bibliography.html_to_text import to_superscript

#: The most common journals that the Astrophysics Data System writes as commands.
JOURNALS = {
    "aap": "Astronomy and Astrophysics",
    "aaps": "Astronomy and Astrophysics Supplement Series",
    "aj": "The Astronomical Journal",
    "apj": "The Astrophysical Journal",
    "apjl": "The Astrophysical Journal Letters",
    "apjs": "The Astrophysical Journal Supplement Series",
    "apss": "Astrophysics and Space Science",
    "araa": "Annual Review of Astronomy and Astrophysics",
    "grl": "Geophysical Research Letters",
    "icarus": "Icarus",
    "jcap": "Journal of Cosmology and Astroparticle Physics",
    "jgr": "Journal of Geophysical Research",
    "mnras": "Monthly Notices of the Royal Astronomical Society",
    "nat": "Nature",
    "pasa": "Publications of the Astronomical Society of Australia",
    "pasj": "Publications of the Astronomical Society of Japan",
    "pasp": "Publications of the Astronomical Society of the Pacific",
    "physrep": "Physics Reports",
    "prl": "Physical Review Letters",
    "solphys": "Solar Physics",
    "ssr": "Space Science Reviews",
} | {f"pr{letter}": f"Physical Review {letter.upper()}" for letter in "abcde"}
#: Commands that only change how their argument looks.
STYLE_COMMAND = re.compile(
    r"text(?:it|bf|sc|tt|rm|sf|sl|up|md|normal|subscript|superscript)?|math(?:rm|bf|it|sf)|emph"
    r"|[mh]box|underline|ensuremath|NoCaseChange|mkbib(?:emph|italic|bold)|ce|num|url"
)
_PREFIXES = {
    "femto": "f", "pico": "p", "nano": "n", "micro": "µ", "milli": "m", "centi": "c", "deci": "d",
    "hecto": "h", "kilo": "k", "mega": "M", "giga": "G", "tera": "T", "peta": "P",
}  # fmt: skip
_UNITS = {
    "metre": "m", "meter": "m", "gram": "g", "kilogram": "kg", "second": "s", "minute": "min",
    "hour": "h", "day": "d", "ampere": "A", "kelvin": "K", "mole": "mol", "hertz": "Hz",
    "newton": "N", "pascal": "Pa", "joule": "J", "watt": "W", "coulomb": "C", "volt": "V",
    "farad": "F", "ohm": "Ω", "siemens": "S", "tesla": "T", "gray": "Gy", "sievert": "Sv",
    "celsius": "°C", "degreeCelsius": "°C", "degree": "°", "litre": "L", "liter": "L", "bar": "bar",
    "electronvolt": "eV", "angstrom": "Å", "decibel": "dB", "percent": "%",
}  # fmt: skip
_SIGNS = {"per": "/", "squared": to_superscript("2"), "cubed": to_superscript("3")}
_ARGUMENT = r"\s*\{([^{}]{1,200})\}"
_QUANTITY = re.compile(rf"\\(?:(?:SI|qty){_ARGUMENT}|si|unit){_ARGUMENT}")


def expand_si_units(text: str) -> str:
    """Converts the quantities of the siunitx package to text. One with an unknown unit is kept."""
    return _QUANTITY.sub(_format_quantity, text) if "\\" in text else text


def _format_quantity(match: re.Match[str]) -> str:
    known = _PREFIXES | _UNITS | _SIGNS
    unit = ""
    follows_unit = False
    for command, other in re.findall(r"\\([A-Za-z]+)\s*|(.)", match[2]):
        if command and command not in known:
            return match[0]
        gap = " " if follows_unit and command and command not in _SIGNS else ""
        unit += gap + known.get(command, other)
        follows_unit = bool(command) and command not in _PREFIXES and command != "per"
    number = match[1]
    if not number:
        return unit
    return f"{number}{unit}" if unit == "°" else f"{number} {unit}"
