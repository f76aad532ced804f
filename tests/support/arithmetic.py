"""Works out a printed line of numbers as a reader with a calculator would."""

import math
import re

_NAMES = {
    "π": math.pi,
    "sqrt": math.sqrt,
    "ln": math.log,
    "exp": math.exp,
    "min": min,
    "max": max,
    "abs": abs,
    "ceil": lambda x: math.ceil(x - 1e-9),
    "cos": math.cos,
    "sin": math.sin,
}
_SIGNS = {",": ".", ";": ",", "−": "-", "·": "*", "^": "**", "√": "sqrt", "⌈": "ceil(", "⌉": ")"}


def work_out(text):
    text = text.translate(str.maketrans(_SIGNS)).replace("°", "*π/180")
    return eval(re.sub(r"\|([^|]*)\|", r"abs(\1)", text), {"__builtins__": {}}, _NAMES)
