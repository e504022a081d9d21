"""The errors that holoseries raises on purpose."""


class HoloseriesError(Exception):
    """The base class of every holoseries error."""


class InputError(HoloseriesError, ValueError):
    """The input is malformed, or asks for something that has no meaning."""


class AmbiguousBranch(InputError):
    """Several branches fit; the message lists them and says how to pick one."""


class NotFound(HoloseriesError):
    """No such object exists, or none within the bounds that the message states."""


class Unsupported(HoloseriesError):
    """Sound mathematics that holoseries does not do."""


class LimitExceeded(HoloseriesError):
    """The work would pass a limit; the message names it and says how to raise it."""
