"""Small valid inputs for each fuzz target, which between them use every feature of its format."""

import base64
import json
import struct
import zlib


def radiance():
    head = b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\nEXPOSURE=1\n\n"
    coded_row = bytes([2, 2, 0, 8]) + bytes([128 + 5, 7, 3, 1, 2, 3]) * 4
    yield head + b"-Y 2 +X 2\n" + bytes(range(120, 136))
    yield head + b"+Y 2 -X 8\n" + coded_row * 2
    yield head + b"-Y 1 +X 260\n" + bytes([9, 9, 9, 128, 1, 1, 1, 3, 1, 1, 1, 1])
