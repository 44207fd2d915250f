"""The two ways in which a run of the site's tools is refused."""


class GateError(Exception):
    """The pages do not earn a green build. The message names the place and the cause."""


class UsageError(Exception):
    """The request itself is wrong, whatever the pages say."""
