"""Files in and out. What its folders share is here: bytes, text, cells and options."""
