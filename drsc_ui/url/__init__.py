"""What a link holds: the table of `keys`, and one visitor's `state` in them."""
