"""A crash: it closes standard output and lives on."""

import os

from _sound import READY, hang, say

say(READY)
os.close(1)
hang()
