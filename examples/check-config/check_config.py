"""Check a JSON, YAML or TOML file with pydantic, and show each problem on its line."""

import argparse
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


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("file")
parser.add_argument("--format", choices=["report", "sarif"], default="report")
arguments = parser.parse_args()

file = SourceFile.read(arguments.file)
checked = file.check(lambda data: validate(Config, data))
if arguments.format == "sarif":
    sys.stdout.buffer.write(f"{checked.to_sarif('check-config')}\n".encode())
else:
    print(checked.report(file, color=use_color(sys.stdout), sort=True))
sys.exit(0 if checked else 1)
