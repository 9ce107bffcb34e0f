"""One module for each kind of file. Each gives a `Parsed`, or a table that is then read as one."""
