"""The stage as one HTML file, which needs no server and no connection."""
