"""What a picture of nodes holds, and still figures of it. The stage paints the same description."""
