"""An illegal move: it asks to wake at the present time, so that time never advances."""

from _sound import READY, play

play(lambda message: {"wake": message["now"]} if "now" in message else READY)
