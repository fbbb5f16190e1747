"""The manual's tables of `handbrake-sizing`: its commands, keys, checks and figures.

The words are the same as in --help, in a design file, and in the report with --explain.
"""

import argparse
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

from handbrake_mech import cli
from handbrake_mech.checks.verdicts import compute
from handbrake_mech.cli.init import DATA
from handbrake_mech.core.mechanisms import Mechanism, force_unit, frame_of, sensor_of
from handbrake_mech.design.keys import keys_of
from handbrake_mech.design.kinds import SENSORS
from handbrake_mech.design.sections import Design
from handbrake_mech.files import InputError
from handbrake_mech.inputs.design_file import load_feasible
from handbrake_mech.inputs.feasibility import vet_design
from handbrake_mech.report.results import evaluate
from handbrake_mech.units import GRAVITY

from .tables import Rows

NO_KIT = "no kit"


def sentence(words: str) -> str:
    return words[:1].upper() + words[1:]


def command_parsers() -> dict[str, argparse.ArgumentParser]:
    group: Any = next(action for action in cli._parser()._actions if action.dest == "command")
    return dict(group.choices)


def commands() -> Rows:
    yield ["Command", "What it does"]
    for name, parser in command_parsers().items():
        files = [f"[{action.metavar}]" for action in parser._actions if not action.option_strings]
        yield [f"`{' '.join([name, *files])}`", sentence(cli.COMMANDS[name])]


def options() -> Rows:
    """An option that several commands share, with the same help, gets one row."""
    users: dict[tuple[str, str], list[str]] = {}
    for name, parser in command_parsers().items():
        for action in parser._actions:
            if action.option_strings and action.dest != "help":
                value = action.metavar or "|".join(action.choices or ())
                spelling = f"{action.option_strings[0]} {value}".strip()
                meaning = sentence(str(action.help).replace("%%", "%"))
                users.setdefault((f"`{spelling}`", meaning), []).append(f"`{name}`")
    yield ["Command", "Option", "What it does"]
    for (option, meaning), names in users.items():
        yield [", ".join(names), option, meaning]


def keys() -> Rows:
    yield ["Key", "Default", "Allowed", "Meaning"]
    for name, section in Design().sections().items():
        for key, rule in keys_of(section).items():
            default = f'"{rule.default}"' if isinstance(rule.default, str) else f"{rule.default:g}"
            yield [f"`{name}.{key}`", default, rule.allowed, sentence(rule.meaning)]


def builds() -> Rows:
    columns = [
        build_facts(load_feasible(DATA / f"{name}.toml")) for name in ("recommended", "firm")
    ]
    yield ["", "`--recommended`", "`--firm`"]
    for label in columns[0]:
        yield [label, *(facts[label] for facts in columns)]


def build_facts(design: Design) -> dict[str, str]:
    found, handle = evaluate(design), design.handle
    rest, full = (found["hand"][key] / GRAVITY for key in ("force_rest_n", "force_full_n"))
    return {
        "Force at rest, and at full pull": f"{rest:.1f} and {full:.1f} kg",
        "Spring (wire × mean diameter × length)": design.spring.name,
        "Bar": f"{handle.bar_width_mm:g} × {handle.bar_thickness_mm:g} mm",
        "Pivot, and stops": f"M{design.shaft.handle_diameter_mm:g} and M{design.frame.bolt_mm:g}",
        "Stiffness sideways": f"{found['handle']['side_stiffness_n_per_mm']:.0f} N/mm",
        "Mass": f"{found['kit']['mass_kg']:.1f} kg",
    }


@cache
def examples() -> list[Design]:
    """Designs that have every check and every figure between them."""
    shipped = [load_feasible(file) for file in sorted(DATA.glob("*.toml"))]
    steel = load_feasible(DATA / "recommended.toml")
    cam = steel.changed(cam={"feel": "linear"})
    rack = steel.changed(gears={"drive": "rack"})
    with_sensors = (one.changed(sensor={"kind": kind}) for one in shipped for kind in SENSORS)
    return [steel, *filter(can_be_built, with_sensors), cam, rack, Design()]


def can_be_built(design: Design) -> bool:
    try:
        vet_design(design)
    except InputError:
        return False
    return True


def checks_of(design: Design, mechanism: Mechanism) -> Iterator[tuple[str, str, str]]:
    found = compute(design)
    for topic in mechanism.topics(design):
        for check in topic.checks(design, found):
            wording = check.wording or topic.wording[check.name]
            if not wording.same_as:
                yield (
                    f"`{check.name}`",
                    wording.title + " (strength)" * wording.strength,
                    wording.basis,
                )


def checks(mechanism_of: Callable[[Design], Mechanism]) -> Rows:
    users: dict[tuple[str, str, str], dict[str, None]] = {}
    for design in examples():
        mechanism = mechanism_of(design)
        user = NO_KIT if mechanism_of is frame_of and not design.has_frame else mechanism.title
        for row in checks_of(design, mechanism):
            users.setdefault(row, {})[user] = None
    yield ["Check", "For", "What it checks", "How"]
    for (name, title, how), names in users.items():
        yield [name, sentence(", ".join(names)), title, how]


def figures() -> Rows:
    groups: dict[str, dict[str, None]] = {}
    for design in examples():
        for group, found in evaluate(design).items():
            if isinstance(found, dict) and group != "design":
                groups.setdefault(group, {}).update(dict.fromkeys(found))
    yield ["Group", "Keys"]
    for group, names in sorted(groups.items()):
        yield [f"`{group}`", ", ".join(f"`{name}`" for name in names)]


TABLES = {
    "sizing-commands": commands,
    "sizing-options": options,
    "sizing-builds": builds,
    "sizing-keys": keys,
    "sizing-force-checks": partial(checks, force_unit),
    "sizing-frame-checks": partial(checks, frame_of),
    "sizing-sensor-checks": partial(checks, sensor_of),
    "sizing-figures": figures,
}
