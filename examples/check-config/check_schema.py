"""Check a YAML or JSON file against a JSON Schema, and show each problem on its line."""

import json
import sys
from pathlib import Path

import yaml

from resultant import catching, use_color
from resultant.jsonschema import validate

if len(sys.argv) != 3:
    sys.exit("usage: check_schema.py SCHEMA FILE")
schema, file = json.loads(Path(sys.argv[1]).read_bytes()), Path(sys.argv[2])
parse = json.loads if file.suffix.lower() == ".json" else yaml.safe_load

# Windows editors also save with a byte-order mark, or as UTF-16.
read = catching(lambda: file.read_text(json.detect_encoding(file.read_bytes())))
text = read.unwrap_or("")
data = read.then(lambda text: catching(lambda: parse(text)))
checked = data.then(lambda data: validate(schema, data)).in_source(file).locate(file, text)
print(checked.report({file: text}, color=use_color(sys.stdout), sort=True))
sys.exit(0 if checked else 1)
