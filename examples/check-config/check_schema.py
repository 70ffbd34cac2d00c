"""Check a JSON, YAML or TOML file against a JSON Schema, and show each problem on its line."""

import sys

from resultant import SourceFile, use_color
from resultant.jsonschema import validate

if len(sys.argv) != 3:
    sys.exit("usage: check_schema.py SCHEMA FILE")
files = schema_file, file = SourceFile.read(sys.argv[1]), SourceFile.read(sys.argv[2])
checked = schema_file.parse().then(lambda schema: file.check(lambda data: validate(schema, data)))
print(checked.report(files, color=use_color(sys.stdout), sort=True))
sys.exit(0 if checked else 1)
