"""Delimited text and workbooks as tables of text, whatever they hold."""
