"""Every guess about a file or a table: its format, its separator, its header and its columns."""
