"""What the server keeps beyond one run of a page: sessions, uploads and its own files."""
