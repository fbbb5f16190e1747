"""The axes of a chart of the force at the grip over the travel."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...units import GRAVITY, Real


def force_axes(title: str) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(7.5, 4.6), layout="constrained")
    axes = figure.add_subplot(xlabel="handle angle, °", ylabel="force at the grip, N")
    axes.set_title(title, fontweight="bold")
    return figure, axes


def finish_force_axes(figure: Figure, axes: Axes, travel_deg: float, top_n: float) -> None:
    axes.set_xlim(-0.02 * travel_deg, 1.02 * travel_deg)
    axes.set_ylim(0, top_n)
    axes.secondary_yaxis("right", functions=(_to_kg, _to_newtons)).set_ylabel("kg")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize=9)


def _to_kg(newtons: Real) -> Real:
    return newtons / GRAVITY


def _to_newtons(kg: Real) -> Real:
    return kg * GRAVITY
