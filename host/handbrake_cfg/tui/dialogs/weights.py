"""Asks how a load cell is to be weighed, and with what."""

from collections.abc import Callable
from functools import partial
from typing import Any

from textual.app import App

from ...errors import BadInput
from ...text import quoted
from ...tuning.force import check_rest_force, check_second_weight, check_weight
from .pick import Pick
from .prompt import Prompt

_WAYS = {
    "two": "Two weights: right with any spring",
    "rest": "One weight, and I know the pull that lifts the handle",
    "one": "One weight: no spring holds the handle at rest",
}


def kilograms_in(text: str) -> float:
    try:
        return float(text.lower().strip().removesuffix("kg").replace(",", "."))
    except ValueError:
        raise BadInput(f"type a number of kilograms, such as 2.5, not {quoted(text)}") from None


def ask_for_weights(app: App[Any], then: Callable[[tuple[float, ...], float], None]) -> None:
    """`then` gets the weights, and the pull that lifts the handle off its stop, in kg."""

    def ask(text: str, check: Callable[[float], None], use: Callable[[float], None]) -> None:
        def parse(typed: str) -> float:
            check(kg := kilograms_in(typed))
            return kg

        app.push_screen(
            Prompt("Weigh", text, "", parse), lambda kg: None if kg is None else use(kg)
        )

    def after_first(way: str, kg: float) -> None:
        if way == "two":
            text = "How many kilograms is the second weight? It must lift the handle too."
            ask(text, partial(check_second_weight, kg), lambda second: then((kg, second), 0))
        elif way == "rest":
            text = "How many kilograms just lift the handle off its stop? 9.81 N is 1 kg."
            ask(text, partial(check_rest_force, weight_kg=kg), partial(then, (kg,)))
        else:
            then((kg,), 0)

    def chosen(way: str | None) -> None:
        if way:
            which = "first weight" if way == "two" else "weight"
            text = f"How many kilograms is the {which} that you will hang on the handle?"
            ask(text, partial(check_weight, "the weight"), partial(after_first, way))

    text = "A spring that holds the handle at rest hides part of each pull from the load cell."
    app.push_screen(Pick("Weigh", text, _WAYS), chosen)
