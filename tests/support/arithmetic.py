"""Works out a printed line of numbers as a reader with a calculator would."""

import math

_NAMES = {
    "π": math.pi,
    "sqrt": math.sqrt,
    "ln": math.log,
    "exp": math.exp,
    "min": min,
    "max": max,
    "ceil": lambda x: math.ceil(x - 1e-9),
    "cos": math.cos,
    "sin": math.sin,
}
_SIGNS = {",": ".", ";": ",", "−": "-", "·": "*", "^": "**", "√": "sqrt", "⌈": "ceil(", "⌉": ")"}


def work_out(text):
    text = text.translate(str.maketrans(_SIGNS)).replace("°", "*π/180")
    return eval(text, {"__builtins__": {}}, _NAMES)
