"""A cam build's topics, in the groups that its search runs them in."""

from dataclasses import replace

from ...checks import adjuster, spring
from ...core.gaps import gaps_topic
from ...strut.checks import ROOM
from ..clearances import rocker_clearances, surround_clearances
from . import force, rocker

_MORE_ROOM = "Raise cam.anchor_x_mm, or use a shorter spring."
_ROOM = replace(
    ROOM, wording={"strut_room": ROOM.wording["strut_room"]._replace(change=_MORE_ROOM)}
)

FEEL_TOPICS = (force.TOPIC, spring.TOPIC, adjuster.TOPIC)  # the feel has most say in these
ROCKER_TOPICS = (rocker.TOPIC, gaps_topic(rocker_clearances))
CAM_TOPICS = (*FEEL_TOPICS, *ROCKER_TOPICS, _ROOM, gaps_topic(surround_clearances))
