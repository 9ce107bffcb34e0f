"""What the dashboard's pages share, and the `drsc` command."""
