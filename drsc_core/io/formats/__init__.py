"""One module for each kind of network file. Each gives a `Parsed`."""
