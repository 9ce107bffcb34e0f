"""The one exception that the engine raises for bad input."""


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and what to do."""
