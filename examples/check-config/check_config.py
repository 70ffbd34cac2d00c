"""Check a JSON, YAML or TOML file with pydantic, and show each problem on its line."""

import json
import sys
import tomllib
from pathlib import Path

import yaml
from pydantic import BaseModel, Field

from resultant import catching, use_color
from resultant.pydantic import validate


class Server(BaseModel, extra="forbid"):
    host: str
    port: int = Field(gt=0, lt=65536)


class Config(BaseModel, extra="forbid"):
    name: str
    servers: list[Server]


def parse(text: str, suffix: str) -> object:
    if suffix in (".yaml", ".yml"):
        return yaml.safe_load(text)
    return tomllib.loads(text) if suffix == ".toml" else json.loads(text)


file = Path(sys.argv[1] if len(sys.argv) == 2 else sys.exit("usage: check_config.py FILE"))
# Windows editors also save with a byte-order mark, or as UTF-16.
read = catching(lambda: file.read_text(json.detect_encoding(file.read_bytes())))
text = read.unwrap_or("")
data = read.then(lambda text: catching(lambda: parse(text, file.suffix.lower())))
checked = data.then(lambda data: validate(Config, data)).in_source(file).locate(file, text)
print(checked.report({file: text}, color=use_color(sys.stdout), sort=True))
sys.exit(0 if checked else 1)
