"""Pictures of a design. They are drawn without pyplot, so no display is needed."""

import io

import numpy as np
from matplotlib import rc_context
from matplotlib.figure import Figure


def render(figure: Figure, kind: str, dpi: int = 130) -> bytes:
    """The figure as "png" or "svg"; the same design always gives the same bytes."""
    buffer = io.BytesIO()
    svg = rc_context({"svg.hashsalt": "handbrake", "svg.fonttype": "none"})
    # Matplotlib's 3D projection can overflow on the masked holes of a surface, harmlessly.
    with svg, np.errstate(over="ignore", invalid="ignore"):
        figure.savefig(buffer, format=str(kind), dpi=dpi, metadata={"Date": None})
    return buffer.getvalue()
