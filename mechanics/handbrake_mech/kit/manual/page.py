"""Lay out the manual: the finished handbrake, its parts, and the numbered steps."""

from collections import Counter
from collections.abc import Callable, Iterator
from importlib.resources import files

from ...core.mechanisms import force_unit, frame_of, sensor_of
from ...design.sections import Design
from ...inputs.design_file import dumps
from ...report.results import Results, failures
from ..exports.bom import Line
from ..exports.flat import Flat
from ..model import Kit, Making, Step
from ..pictures.scenes import Scenes
from . import chores
from .balloons import balloons
from .markup import Html, data_url, paragraphs, picture, table, tag

_GROUPS = {
    Making.BOUGHT: "To buy",
    Making.CUT: "To have cut",
    Making.SAWN: "To saw",
    Making.PRINTED: "To print",
}
_UNTRIED = (
    "Nobody has built one of these yet. The parts fit each other in the model, and the loads are "
    "calculated, not measured. Keep your fingers out of the frame once the spring is in."
)


def to_html(
    design: Design,
    results: Results,
    kit: Kit,
    lines: list[Line],
    flats: dict[Line, Flat],
    announce: Callable[[str], None],
) -> bytes:
    announce("Drawing the parts")
    scenes = Scenes(kit)
    # Each part's picture is stored once, as a class, however many steps show it.
    thumbnails = "".join(
        f".part{line.number}{{background-image:url({data_url(scenes.part(line.item))})}}"
        for line in lines
        if line.item.solid is not None
    )
    steps = frame_of(design).manual_steps(design, kit, flats)
    title = f"A {design.target.force_kg:g} kg handbrake"
    style = files(__package__).joinpath("style.css").read_text("utf-8")
    head = (
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", title),
        tag("style", Html(style + thumbnails)),
    )
    links = (tag("a", name, href=f"#{name.lower()}") for name in ("Parts", "Tools", "Steps"))
    body = (
        tag(
            "header",
            tag("div", tag("h1", title), _facts(design, results), tag("nav", links)),
            picture(scenes.finished((1100, 900)), "The finished handbrake"),
        ),
        *_warnings(results),
        tag("h2", "Parts", id="parts"),
        tag("p", "Sizes are in millimetres. The steps use these numbers."),
        *_parts(lines),
        tag("h2", "Tools", id="tools"),
        tag("p", _sentence(", ".join(_tools(steps))) + "."),
        tag("h2", "Steps", id="steps"),
        tag("p", "What a step adds is blue, and a dashed line leads to its place."),
        *_steps(steps, kit, lines, scenes, announce),
        tag("details", tag("summary", "The design file"), tag("pre", dumps(design, title + "."))),
    )
    page = tag("html", tag("head", head), tag("body", body), lang="en")
    return f"<!DOCTYPE html>\n{page}\n".encode()


def _sentence(words: str) -> str:
    return words[:1].upper() + words[1:]


def _tools(steps: list[Step]) -> list[str]:
    """Each once, with those of a kind together."""
    tools = {tool for step in steps for tool in step.tools}
    unpaired = (tool for tool in tools if f"two {tool}s" not in tools)
    return sorted(unpaired, key=lambda tool: (tool.split()[-1].rstrip("s"), len(tool), tool))


def _facts(design: Design, results: Results) -> Html:
    rest, full = (results["travel"][end]["force_n"] / 9.81 for end in (0, -1))
    spring = design.spring
    figures = f"{spring.rate_n_per_mm:.3g} N/mm, {spring.free_length_mm:g} mm long"
    facts = {
        "Force at the grip": f"{rest:.1f} kg at rest, {full:.1f} kg at full pull",
        **force_unit(design).facts(design),
        "Travel": f"{design.handle.travel_deg:g}°",
        "Handle": f"{design.handle.length_mm:g} mm from pivot to grip",
        "Spring": f"{spring.name}: {figures}" if spring.name else figures,
        "Preload": f"{spring.preload_mm:g} mm",
        "Sensor": sensor_of(design).title,
        "Mass": f"about {results['kit']['mass_kg']:.1f} kg",
    }
    return tag("dl", (each for fact in facts.items() for each in map(tag, ("dt", "dd"), fact)))


def _warnings(results: Results) -> Iterator[Html]:
    if failed := failures(results):
        reasons = (
            tag("li", tag("b", each["title"]), ". ", each["advice"] or "") for each in failed
        )
        yield tag("div.notice.failed", tag("b", "This design fails checks."), tag("ul", reasons))
    yield tag("div.notice", _UNTRIED)


def _named(line: Line, quantity: int) -> list[str]:
    return [tag("span.number", str(line.number)), tag("b", f"{quantity} × "), line.item.name]


def _thumbnail(line: Line) -> Html:
    return tag(f"span.thumb.part{line.number}")


def _parts(lines: list[Line]) -> Iterator[Html]:
    for making, heading in _GROUPS.items():
        if cards := [_card(line) for line in lines if line.item.making == making]:
            yield tag("h3", heading)
            yield tag("div.parts", cards)


def _card(line: Line) -> Html:
    item = line.item
    details = [" · ".join(filter(None, (item.standard, line.size, item.material))), item.note]
    if line.file:
        details.append(tag("a", line.file, href=line.file))
    words = tag(
        "div", _named(line, line.quantity), (tag("small", each) for each in details if each)
    )
    return tag("div.part", _thumbnail(line), words)


def _steps(
    steps: list[Step], kit: Kit, lines: list[Line], scenes: Scenes, announce: Callable[[str], None]
) -> Iterator[Html]:
    by_name = {line.item.name: line for line in lines}
    line_of = {placed.label: by_name[placed.item.name] for placed in kit.placements}
    built: list[str] = []
    for number, step in enumerate(steps, 1):
        if number % 10 == 1:
            announce(f"Drawing steps {number} to {min(number + 9, len(steps))} of {len(steps)}")
        new = [label for label in step.adds if label not in built]
        words = [tag("h3", tag("span.count", str(number)), step.title), *paragraphs(step.text)]
        if isinstance(step, chores.Chore) and step.table:
            words.append(table(step.table[0], step.table[1:]))
        if needs := Counter(line_of[label] for label in new):
            rows = (
                tag("li", _thumbnail(of), tag("span", _named(of, n))) for of, n in needs.items()
            )
            words.append(tag("ul.needs", rows))
        if step.tools:
            words.append(tag("p.tools", "Tools: " + ", ".join(step.tools)))
        if drawn := scenes.step(step, built):
            numbered = balloons(drawn, {label: line_of[label].number for label in new})
            figure = tag("figure", picture(drawn.image, step.title), numbered)
            yield tag("section.step", tag("div", words), figure, id=f"step-{number}")
        else:
            yield tag("section.step.plain", words, id=f"step-{number}")
        built += new
