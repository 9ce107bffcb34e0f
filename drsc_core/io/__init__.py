"""Files in and out. What its folders share is here: bytes, text, and the options of a reading."""
