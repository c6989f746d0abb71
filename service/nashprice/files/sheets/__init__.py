"""Bytes to sheets: archives, encodings, separators, workbooks and the header row."""
