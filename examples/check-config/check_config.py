"""Check a JSON, YAML or TOML file with pydantic, and show each problem on its line."""

import sys

from pydantic import BaseModel, Field

from resultant import SourceFile, use_color
from resultant.pydantic import validate


class Server(BaseModel, extra="forbid"):
    host: str
    port: int = Field(gt=0, lt=65536)


class Config(BaseModel, extra="forbid"):
    name: str
    servers: list[Server]


if len(sys.argv) != 2:
    sys.exit("usage: check_config.py FILE")
file = SourceFile.read(sys.argv[1])
checked = file.check(lambda data: validate(Config, data))
print(checked.report(file, color=use_color(sys.stdout), sort=True))
sys.exit(0 if checked else 1)
