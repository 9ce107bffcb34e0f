"""Other processes for heavy work. `dispatch` is the way in, to a `pool` of worker processes."""
