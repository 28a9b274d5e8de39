"""A time-out: it starts descendants, and never says that it is ready."""

from _sound import hang, leave_descendants

leave_descendants()
hang()
